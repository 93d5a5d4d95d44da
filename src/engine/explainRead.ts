import { openRootMock } from '../data/mockedEntities';
import { KEPT, nameOfOrigin, RESOLVER, type SourceValue, WRITE } from '../data/origins';
import { mocksNamed } from '../data/scope';
import { resolverOf, writtenTo } from '../data/sources';
import type { MockObject, Read } from '../data/types';
import { isMutation } from '../model/Mutation';
import { pageGivenBy } from '../model/PageType';
import { ignoredArguments } from '../query/ignored/ignoredArguments';
import { innermost } from '../schema/ObjectType';
import { show } from '../support/show';
import { own } from '../support/values';
import { explainList, explainMutation } from './explainMeaning';
import { treatmentOf } from './treatmentOf';

/** Says where a value of a response came from. It calls no resolver and no field's function. */
export async function explainRead(read: Read, outer: readonly Read[], writesSeen: number): Promise<string[]> {
  const { object } = read;
  await openRootMock(object);
  const offered = sourcesWithValue(read, writesSeen);
  const lines = describeSources(read, offered);
  if (object.scope.backEnd) lines.push(...meaningAt(read, outer));
  const ignored = [...outer, read].flatMap((each) =>
    ignoredArgumentsOf(each).map((path) => `${path} of ${each.field.coordinate}`),
  );
  if (ignored.length > 0) lines.push(`Ignored arguments: ${ignored.join(', ')}.`);
  return lines;
}

/** The source that won, and the values of those beneath it. */
function describeSources(read: Read, offered: readonly SourceValue[]): string[] {
  const { object, field } = read;
  // The id was settled when the object was made, by the first source to state it.
  const ofId = field === object.idField ? offered.find(({ origin }) => origin !== WRITE) : undefined;
  const won = (read.given ?? ofId)?.origin;
  const rank = won ? offered.findIndex(({ origin }) => nameOfOrigin(origin) === nameOfOrigin(won)) : -1;
  const { kind, type } = innermost(field.shape);
  const scalarMocks = kind === 'leaf' ? (mocksNamed(object.scope, type.name) ?? []) : [];
  const source = won ?? scalarMocks[0]?.origin;
  const { edge } = object.scope.settings;
  const withEdge = edge ? `, with edge ${show(edge)}` : '';
  const opening = source
    ? `It comes from ${nameOfOrigin(source)}.`
    : `It is generated${withEdge}: no stub, resolver, write or mock gives it.`;

  const weaker = rank < 0 ? [] : offered.slice(rank + 1);
  const hidden = [...weaker, ...scalarMocks.slice(won ? 0 : 1)];
  if (hidden.length === 0) return [opening];
  const heading = field.shape.kind === 'leaf' || field.shape.kind === 'list' ? 'It hides:' : 'Beneath it:';
  return [opening, heading, ...hidden.map(({ origin, value }) => `  ${nameOfOrigin(origin)}: ${show(value)}`)];
}

/** How the mutation above a value was read, or else the list that the value is, or is the rows or metadata of. */
function meaningAt(read: Read, outer: readonly Read[]): string[] {
  const mutation = [...outer, read].find(({ field }) => isMutation(field));
  const holder = outer.at(-1)?.field;
  const list = holder && pageGivenBy(holder) ? holder : read.field;
  return [
    ...(mutation ? explainMutation(mutation.field) : []),
    ...(isMutation(list) ? [] : explainList(list)),
    ...(read.object.scope.backEnd?.tables?.explain(list) ?? []),
  ];
}

function sourcesWithValue(read: Read, writesSeen: number): SourceValue[] {
  return read.object.sources.flatMap((source) => {
    const offer = offerOf(source, read, writesSeen);
    return offer?.value === undefined ? [] : [offer];
  });
}

/** What a source had for a field when the query read it. */
function offerOf(source: MockObject['sources'][number], read: Read, writesSeen: number): SourceValue | undefined {
  const { object, field } = read;
  switch (source) {
    case 'root mock':
      return undefined;
    case 'resolver':
      return { origin: RESOLVER, value: resolverOf(read) };
    case 'writes': {
      const names = [object.identity, ...(object.aliases ?? [])];
      const wasWritten = names.some((name) => object.scope.graph.writes.wasWrittenBy(writesSeen, name, field));
      return wasWritten ? { origin: WRITE, value: writtenTo(object, field, read.args) } : undefined;
    }
    case 'kept':
      return read.given?.origin === KEPT ? read.given : undefined;
    default: {
      const key = source.origin.tier === 'stub' ? read.responseKey : field.name;
      return { origin: source.origin, value: own(source.values, key) };
    }
  }
}

/** The paths of the arguments that were passed, and that neither a convention nor a user's function got to act on. */
function ignoredArgumentsOf(read: Read): string[] {
  const treatment = treatmentOf(read);
  return treatment ? ignoredArguments(read.field, read.args, treatment) : [];
}
