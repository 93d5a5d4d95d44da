import type { Read } from '../data/types';
import type { Engine } from '../engine/Engine';
import { pageGivenBy, rowTypeOf } from '../model/PageType';
import { innermost } from '../schema/ObjectType';
import type { Switch, Variation } from './protocol';

const isMadeUp = ({ object, field, given }: Read): boolean =>
  field !== object.idField && (given === undefined || given.origin.isMadeUp === true);

function hasGeneratedRows(read: Read): boolean {
  const { object, field } = read;
  // A page's rows are told by the field that holds them.
  const list = object.reachedBy && pageGivenBy(object.reachedBy.field) ? object.reachedBy.field : field;
  const type = field.shape.kind === 'list' && isMadeUp(read) ? rowTypeOf(list) : null;
  return type !== null && !(type && object.scope.backEnd?.tables?.isStated(object.scope, type));
}

const isMadeUpLeaf = (read: Read): boolean => innermost(read.field.shape).kind === 'leaf' && isMadeUp(read);

/** What a field must be for each switch to change it. */
const NEEDS: Record<Switch, (read: Read) => boolean> = {
  empty: hasGeneratedRows,
  nulls: (read) => isMadeUp(read) && (read.field.isNullable || /[^!]\]/.test(String(read.field.definition.type))),
  extreme: isMadeUpLeaf,
  seed: isMadeUpLeaf,
};

/** The switches that would change none of the answers so far. */
export function idleSwitchesOf({ log, traces }: Engine, { edge }: Variation): Switch[] {
  // With an `edge`, the answers do not show what there is to change.
  if (edge !== undefined || !log.calls.some(({ result }) => result?.data)) return [];
  return (Object.keys(NEEDS) as Switch[]).filter((name) => !traces?.some(NEEDS[name]));
}
