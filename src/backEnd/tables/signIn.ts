import { echoInput } from '../../data/agreements/inputs';
import { answer } from '../../data/field';
import { pointerTo } from '../../data/pointers';
import type { Read } from '../../data/types';
import type { Key } from '../../model/Key';
import { credentialsOf, type Mutation } from '../../model/Mutation';
import { meFieldsOf } from '../../model/Singleton';
import { tableOfType } from '../../model/TableType';
import { Passed } from '../../query/Passed';
import { valuesOfRow } from '../../query/rowValues';
import type { ObjectType } from '../../schema/ObjectType';
import { keyOfMe, rowsWith } from '../../store/tables/findInTables';
import { TableWriter } from '../../store/tables/TableWriter';
import { type Eventually, then } from '../../support/eventually';
import { rowsInResult } from '../rowsInResult';
import { isAnsweredElsewhere } from '../runMutation';

/** A link to `me` is a login, and an unlink a logout. */
export function signInOrOut(read: Read, { effect, link }: Mutation): unknown {
  const { scope } = read.object;
  const type = link!.field.target!;
  if (isAnsweredElsewhere(read)) return answer(read, echoInput);

  const signIn = (user: Key | undefined): void => {
    const writer = new TableWriter(scope);
    for (const me of new Set([link!.field, ...meFieldsOf(type.schema)]))
      writer.signIn(me, effect === 'link' ? user : undefined);
  };
  return then(effect === 'link' ? keyOfUser(read, type) : keyOfMe(scope), (key) => {
    const changed = key === undefined ? undefined : { type, keys: [key], rows: [pointerTo({ type, key })] };
    const answered = answer(read, (_read, values) => echoInput(read, values, changed));
    return then(answered, (result) =>
      then(rowsInResult(read, type, result), (shown) => {
        if (shown) signIn(shown[0]?.key ?? key);
        return result;
      }),
    );
  });
}

/** The user with that email or handle, or else the one who was signed in at the start. */
function keyOfUser({ object: { scope }, field, args }: Read, shown: ObjectType): Eventually<Key | undefined> {
  const type = tableOfType(shown) ?? shown;
  const [credential] = Object.entries(valuesOfRow(credentialsOf(field, type), new Passed(args)));
  const found = credential ? rowsWith(scope, type, Object.fromEntries([credential])) : [];
  return then(found, ([user]) => user?.key ?? keyOfMe(scope, 'resolvers and writes'));
}
