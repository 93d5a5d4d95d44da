import type { Field } from '../schema/ObjectType';
import { canonicalJson, type Fields, isList, isRecord } from '../support/values';
import { fieldsOf, type Input, inputsOf, itemsOf, leafTypeOf } from './inputs';
import { listRequestOf } from './listRequests';
import { fieldsAskedOf, rowsNamedBy, wrappedEntityOf } from './lookUps';
import { changeIn } from './mutationInputs';
import { isMutation } from './mutationKinds';
import { fieldsOfChange, resultOfMutation } from './mutationResults';
import { mutationOf } from './mutations';
import { isToMany, rowShapeOf } from './pages';
import { pagingArgumentsOf } from './paging';
import { filteredTypeOf } from './relationFilters';

/** What was done to a list's rows: filtered and sorted by a back end, generated, cut to a page. */
interface ListTreatment {
  isSelected: boolean;
  isGenerated: boolean;
  isCut: boolean;
}

/** The paths of the arguments that were passed, and that no convention acts on. */
export function ignoredArguments(
  field: Field,
  args: Fields,
  { isSelected, isGenerated, isCut }: ListTreatment,
): string[] {
  const passed = inputsOf(field, args).filter(
    ({ name, value }) => value !== null && canonicalJson(value) !== canonicalJson(field.defaultArguments[name]),
  );
  if (passed.length === 0) return [];
  const isPassed = (path: string): boolean => passed.some(({ name }) => path.split('.')[0] === name);
  const type = filteredTypeOf(field);
  if (isToMany(field) && !isMutation(field) && isSelected) return listRequestOf(field, args).ignored.filter(isPassed);

  const leavesOf = (input: Input): Input[] =>
    (fieldsOf(input) ?? itemsOf(input)?.filter(fieldsOf))
      ?.flatMap(leavesOf)
      .concat(itemsOf(input)?.some(leafTypeOf) ? input : []) ?? [input];
  const leaves = passed.flatMap(leavesOf);
  if (isToMany(field) && !isMutation(field)) {
    const keys = isGenerated ? rowsNamedBy(passed, rowShapeOf(field).type.name, type)?.flat() : undefined;
    const used = [
      ...(isCut ? pagingArgumentsOf(field).map(({ path }) => path.join('.')) : []),
      ...(keys ?? []).map(({ path }) => path),
    ];
    return leaves.map(({ path }) => path).filter((path) => !used.includes(path));
  }
  if (!isMutation(field) && field.shape.kind === 'leaf') return leaves.map(({ path }) => path);

  const mutation = isMutation(field) ? mutationOf(field) : undefined;
  const link = mutation?.type && mutation.link;
  if (link) return leaves.map(({ path }) => path).filter((path) => path !== link.owner && path !== link.rows);

  // An argument counts if the value that it implies differs without it.
  const implied = (values: Fields): string =>
    canonicalJson([
      isMutation(field) ? resultOfMutation({ field, args: values, listLength: 1 }) : undefined,
      ...[
        field.target,
        wrappedEntityOf(field)?.target,
        isMutation(field) ? mutationOf(field).type : undefined,
        type,
      ].map(
        (each) =>
          each &&
          (isMutation(field)
            ? fieldsOfChange(field, each, changeIn(inputsOf(field, values), each))
            : fieldsAskedOf(each, field, values)),
      ),
    ]);
  const whole = implied(args);
  return [...new Set(leaves.map(({ path }) => path))].filter(
    (path) => implied(without(args, path.split('.')) as Fields) === whole,
  );
}

function without(value: unknown, [name, ...rest]: string[]): unknown {
  if (isList(value)) return value.map((item) => without(item, [name!, ...rest]));
  return isRecord(value) ? { ...value, [name!]: rest.length > 0 ? without(value[name!], rest) : undefined } : value;
}
