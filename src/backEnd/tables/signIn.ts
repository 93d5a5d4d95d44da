import { GraphQLError } from 'graphql';
import { echoInput } from '../../data/agreements/inputs';
import { answer } from '../../data/field';
import type { Read } from '../../data/model';
import { pointerTo } from '../../data/pointers';
import { identityOf, ROOT_KEY } from '../../entities/refs';
import type { Key } from '../../model/Key';
import { credentialsOf, type Mutation } from '../../model/Mutation';
import { meFieldsOf } from '../../model/Singleton';
import { tableOfType } from '../../model/Table';
import { Passed } from '../../query/Passed';
import { valuesOfRow } from '../../query/rowValues';
import type { ObjectType } from '../../schema/ObjectType';
import { keyOfMe, rowsWith } from '../../store/tables/findInTables';
import { type Eventually, then } from '../../support/eventually';
import { isAnsweredElsewhere, rowsInResult } from '../runMutation';

/** A link to `me` is a login, and an unlink a logout. */
export function signInOrOut(read: Read, { effect, link }: Mutation): unknown {
  const { scope } = read.object;
  const type = link!.field.target!;
  if (isAnsweredElsewhere(read)) return answer(read, echoInput);
  return then(effect === 'link' ? keyOfUser(read, type) : keyOfMe(scope), (key) => {
    const changed = key === undefined ? undefined : { type, keys: [key], rows: [pointerTo({ type, key })] };
    return then(
      answer(read, (_read, values) => echoInput(read, values, changed)),
      (result) =>
        then(rowsInResult(read, type, result), (shown) => {
          const signedIn = shown?.[0]?.key ?? key;
          for (const field of shown ? new Set([link!.field, ...meFieldsOf(type.schema)]) : []) {
            const nobody = field.isNullable
              ? null
              : new GraphQLError(`${field.coordinate} needs a login.`, { extensions: { code: 'UNAUTHENTICATED' } });
            const me =
              effect === 'link' && signedIn !== undefined
                ? { $ref: { typeName: field.target!.name, key: signedIn } }
                : nobody;
            scope.graph.writes.write(identityOf(field.owner.name, ROOT_KEY), field, undefined, me);
          }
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
