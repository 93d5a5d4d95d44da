import { isEnumType } from 'graphql';
import { aggregatedBy } from '../../model/Aggregate';
import { healthOf } from '../../model/FieldTraits';
import { isUnique } from '../../model/Key';
import { countedListOf } from '../../model/List';
import { hasInputFor, isMutation, mutationOf } from '../../model/Mutation';
import { isToMany, rowTypeOf } from '../../model/PageType';
import { isRelation, treeSideOf } from '../../model/Relation';
import { tableOfType } from '../../model/TableType';
import {
  healthyStatusesOf,
  isPrivilege,
  isSessionToken,
  otherStatesOf,
  statusFieldsOf,
  valueLeftOut,
} from '../../model/TableValue';
import { currentValuesOf } from '../../schema/leafValues';
import { innermost } from '../../schema/ObjectType';
import { bare } from '../../schema/spellings';
import { canonicalJson, type Fields, spaced } from '../../support/values';
import { STATE_WORDS } from '../health';
import { holds } from '../holdings';
import { stateFieldsOf, stateOfWord, STATUS_FIELDS, valuesInState } from '../states';

statusFieldsOf.inferWith((type) => type.fieldsWhere((name) => STATUS_FIELDS.test(spaced(name))));

/** No table has more rows than this for its other statuses, nor for its other flags. */
const MAX_OTHER_STATES = 12;

otherStatesOf.inferWith((type) => {
  const [statuses, flags]: [Fields[], Fields[]] = [[], []];
  for (const [field, name] of stateFieldsOf(type)) {
    const [leaf, health] = [innermost(field.shape).type, healthOf(field)];
    if (isEnumType(leaf) && STATUS_FIELDS.test(spaced(field.name))) {
      // A type's several statuses share these rows.
      const others = currentValuesOf(leaf).filter((each) => !healthyStatusesOf(field).includes(each));
      others.forEach((each, index) => {
        statuses[index] = {
          ...valuesInState(type, stateOfWord(bare(each)), true),
          ...statuses[index],
          [field.name]: each,
        };
      });
    } else if (health && 'value' in health && STATE_WORDS.test(name)) {
      flags.push(valuesInState(type, stateOfWord(name), health.value !== true));
    }
  }
  const states = [statuses, flags].flatMap((some) => some.slice(0, MAX_OTHER_STATES));
  return [...new Map(states.map((values) => [canonicalJson(values), values])).values()];
});

isSessionToken.inferWith((field) =>
  holds(field, 'token', () =>
    isMutation(field)
      ? mutationOf(field).type?.isRoot === true
      : !tableOfType(field.owner) && /^((access|refresh|id|auth|session|jwt) )?token$|^jwt$/.test(spaced(field.name)),
  ),
);

/** What a server fills in itself, unless the mutation has an input for it. */
const SET_BY_SERVER = /\b(number|url|link|path|identifier|count|total|status|state|name|title|currency|type|kind)$/;

valueLeftOut.inferWith((field, mutation) => {
  const { shape, name } = field;
  if (shape.kind === 'list') return isRelation(field) || (rowTypeOf(field) && treeSideOf(field)) ? undefined : [];
  if (isToMany(field) || countedListOf(field)) return undefined;
  const isServers =
    !hasInputFor(mutation, name) &&
    (isUnique(field) || SET_BY_SERVER.test(spaced(name)) || innermost(shape).type.name === 'Boolean');
  if (field.isNullable && !isServers) return null;
  if (healthOf(field) === undefined && shape.type.name === 'Boolean') return false;
  if (shape.type.name === 'Int' && /\bcount$/.test(spaced(name))) return aggregatedBy(field) ? undefined : 0;
  return STATUS_FIELDS.test(spaced(name)) ? healthyStatusesOf(field)[0] : undefined;
});

isPrivilege.inferWith(({ name }) =>
  /\b(staff|admin|administrator|superuser|owner|premium|onboarded)$/.test(spaced(name)),
);
