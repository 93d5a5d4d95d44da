import { EFFECTS } from '../graph/Conventions';
import { idFieldOf } from '../model/Key';
import { holdsChangesOf, isCount, isPayloadType, mayHoldChanges, outcomeOf, subjectOf } from '../model/Outcome';
import { connectionOf } from '../model/PageType';
import { statedOf } from '../model/stated';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { spaced } from '../support/values';
import { fieldsHolding, holds } from './holdings';
import { isNamedFor } from './mutationNames';
import { mentions, namesOf } from './naming';

/** Names under which a payload returns what it changed. */
const RETURNED = namesOf('returning records results items nodes entities data record result item node entity');

const CHANGED = /^(updated|created|deleted|new|saved|changed)_?/;

/** Names of the number of rows that a mutation changed. */
const COUNTS =
  /^(affected( rows| count| records)?|rows affected|count|num (affected|uids)|(created|inserted|updated|deleted|removed|affected) (count|rows))$/;

/** Names of the id, or ids, of what a mutation changed. */
const CHANGED_IDS = /^(entity|record|(deleted|removed|destroyed|updated)( (?!.*\bnode\b).+)?) ids?$/;

isCount.inferWith((field) =>
  holds(
    field,
    'count',
    () => field.shape.kind === 'leaf' && field.shape.type.name === 'Int' && COUNTS.test(spaced(field.name)),
  ),
);

export function isChangedId(field: Field): boolean {
  return holds(field, 'ids', () => innermost(field.shape).kind === 'leaf' && CHANGED_IDS.test(spaced(field.name)));
}

subjectOf.inferWith((payload, mutation) => {
  const stated = fieldsHolding(payload, 'subject');
  if (stated.length > 0) return stated.find((field) => isOfStatedType(field, mutation)) ?? stated[0];
  // A table with no id is no payload, if the mutation is named after it.
  if (!isPayloadType(payload) || isNamedFor(mutation, payload.name)) return undefined;
  const composites = payload.fields.filter(
    (field) => innermost(field.shape).kind !== 'leaf' && outcomeOf(field) !== 'error',
  );
  const objects = composites.filter(({ target }) => target && !target.isRoot && !connectionOf(target));
  const others = composites.filter(({ shape }) => shape.kind !== 'object');
  const lengthOfMention = ({ name, shape }: Field): number =>
    Math.max(...[name, innermost(shape).type.name].map((each) => (mentions(mutation.name, each) ? each.length : 0)));
  // Of `issue` and `parentIssue`, the one that was changed is the one whose name says no more than that.
  const isPlain = ({ name }: Field): boolean =>
    mentions(mutation.name, name.replace(CHANGED, '')) || RETURNED.has(bare(name));
  const mentioned = (fields: Field[]): Field | undefined => {
    const [best, ...rest] = fields
      .filter(lengthOfMention)
      .sort((a, b) => lengthOfMention(b) - lengthOfMention(a) || b.name.length - a.name.length);
    const alike = rest.filter(({ shape }) => innermost(shape).type === innermost(best!.shape).type);
    return best && (isPlain(best) ? best : (alike.find(isPlain) ?? best));
  };
  const only = (fields: Field[]): Field | undefined => (fields.length === 1 ? fields[0] : undefined);
  return (
    mentioned(objects) ??
    only(objects.filter(({ target }) => idFieldOf(target!))) ??
    only(objects.filter((field) => idFieldOf(field.target!) && isPlain(field))) ??
    mentioned(others) ??
    others.find(({ name }) => RETURNED.has(bare(name)))
  );
});

/** Where several mutations share a payload, the subject of each is the field that holds the type which it changes. */
function isOfStatedType({ shape }: Field, mutation: Field): boolean {
  const stated = statedOf(mutation) ?? {};
  return EFFECTS.some((effect) => stated[effect]?.split('.')[0] === innermost(shape).type.name);
}

/** Relay's `commentEdge`, which holds the row that a mutation made or changed. */
export function edgesOfPayload(payload: ObjectType, mutation: Field): { edge: Field; node: ObjectType }[] {
  return payload.fields.flatMap((edge) => {
    const node = /edge$/i.test(edge.name) ? edge.target?.field('node')?.target : undefined;
    const isMeant =
      node && (mentions(mutation.name, edge.name.slice(0, -4) || node.name) || mentions(mutation.name, node.name));
    return isMeant ? { edge, node } : [];
  });
}

mayHoldChanges.inferWith((field) => {
  const mayBeRows = innermost(field.shape).kind !== 'leaf';
  return isPayloadType(field.owner) && (mayBeRows || isCount(field) || isChangedId(field));
});

holdsChangesOf.inferWith((field, mutation) => {
  if (innermost(field.shape).kind === 'leaf') return true;
  const edges = edgesOfPayload(field.owner, mutation).map(({ edge }) => edge);
  return field === subjectOf(field.owner, mutation) || edges.includes(field);
});
