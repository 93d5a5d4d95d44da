import { filteredTypeOf } from '../conventions/filters';
import { fieldsOf, type Input, inputsOf, itemsOf, leafTypeOf } from '../conventions/inputs';
import { listRequestOf } from '../conventions/listRequests';
import { fieldsAskedOf, rowsNamedBy, wrappedEntityOf } from '../conventions/lookUps';
import { changeIn } from '../conventions/mutationInputs';
import { isMutation } from '../conventions/mutationKinds';
import { fieldsOfChange, resultOfMutation } from '../conventions/mutationResults';
import { targetOf } from '../conventions/mutationTargets';
import { isToMany, pageGivenBy, rowShapeOf } from '../conventions/pages';
import { pagingArgumentsOf } from '../conventions/paging';
import { innermost } from '../schema/ObjectType';
import { show } from '../support/show';
import { canonicalJson, type Fields, isList, isRecord, own } from '../support/values';
import { openRootMock } from './mockedEntities';
import { isStated, KEPT, type Origin, type Read, RESOLVER, type SourceValue, WRITE } from './model';
import { resolverOf, writtenTo } from './sources';

function nameOf({ name, key }: Origin): string {
  return key === undefined ? name : `${name}, under ${show(key)}`;
}

/** Says where a value of a response came from. It calls no resolver and no field's function. */
export async function explainRead(read: Read, outer: readonly Read[], writesSeen: number): Promise<string[]> {
  const { object, field } = read;
  await openRootMock(object);
  const offered = sourcesWithValue(read, writesSeen);
  // The id was settled when the object was made, by the first source to state it.
  const won =
    read.given?.origin ??
    (field === object.idField ? offered.find(({ origin }) => origin !== WRITE)?.origin : undefined);
  const rank = won ? offered.findIndex(({ origin }) => nameOf(origin) === nameOf(won)) : -1;
  const { kind, type } = innermost(field.shape);
  const scalarMocks = kind === 'leaf' ? (object.scope.mocksNamed(type.name) ?? []) : [];
  const hidden = [...(rank < 0 ? [] : offered.slice(rank + 1)), ...scalarMocks.slice(won ? 0 : 1)];
  const source = won ?? scalarMocks[0]?.origin;
  const { edge } = object.scope.settings;
  const ignored = [...outer, read].flatMap((each) =>
    ignoredArgumentsOf(each).map((path) => `${path} of ${each.field.coordinate}`),
  );

  return [
    source
      ? `It comes from ${nameOf(source)}.`
      : `It is generated${edge ? `, with edge ${show(edge)}` : ''}: no stub, resolver, write or mock gives it.`,
    ...(hidden.length > 0
      ? [field.shape.kind === 'leaf' || field.shape.kind === 'list' ? 'It hides:' : 'Beneath it:']
      : []),
    ...hidden.map(({ origin, value }) => `  ${nameOf(origin)}: ${show(value)}`),
    ...(ignored.length > 0 ? [`Ignored arguments: ${ignored.join(', ')}.`] : []),
  ];
}

function sourcesWithValue(read: Read, writesSeen: number): SourceValue[] {
  const { object, field } = read;
  const { writes } = object.scope.graph;
  return object.sources.flatMap((source): SourceValue[] => {
    if (source === 'root mock') return [];
    const wasWritten = (): boolean =>
      [object.identity, ...(object.aliases ?? [])].some((name) => writes.wasWrittenBy(writesSeen, name, field));
    const [origin, value] =
      source === 'resolver'
        ? [RESOLVER, resolverOf(read)]
        : source === 'writes'
          ? [WRITE, wasWritten() ? writtenTo(object, field, read.args) : undefined]
          : source === 'kept'
            ? [KEPT, read.given?.origin === KEPT ? read.given.value : undefined]
            : [source.origin, own(source.values, source.origin.tier === 'stub' ? read.responseKey : field.name)];
    return value === undefined ? [] : [{ origin, value }];
  });
}

/** The paths of the arguments that were passed, and that neither a convention nor a user's function got to act on. */
function ignoredArgumentsOf(read: Read): string[] {
  const { object, field, args, given } = read;
  const passed = inputsOf(field, args).filter(
    ({ name, value }) => value !== null && canonicalJson(value) !== canonicalJson(field.defaultArguments[name]),
  );
  if (passed.length === 0 || given?.isForArguments || given?.origin === RESOLVER) return [];
  const isPassed = (path: string): boolean => passed.some(({ name }) => path.split('.')[0] === name);
  const type = filteredTypeOf(field);
  const isWindow = object.scope.backEnd !== undefined && given?.origin.tier !== 'stub';
  if (isToMany(field) && !isMutation(field) && isWindow) return listRequestOf(field, args).ignored.filter(isPassed);

  const leavesOf = (input: Input): Input[] =>
    (fieldsOf(input) ?? itemsOf(input)?.filter(fieldsOf))
      ?.flatMap(leavesOf)
      .concat(itemsOf(input)?.some(leafTypeOf) ? input : []) ?? [input];
  const leaves = passed.flatMap(leavesOf);
  if (isToMany(field) && !isMutation(field)) {
    const isCut = !isStated(given) || (pageGivenBy(field)?.connection !== undefined && given.origin.tier !== 'stub');
    const keys = isStated(given) ? undefined : rowsNamedBy(passed, rowShapeOf(field).type.name, type)?.flat();
    const used = [
      ...(isCut ? pagingArgumentsOf(field).map(({ path }) => path.join('.')) : []),
      ...(keys ?? []).map(({ path }) => path),
    ];
    return leaves.map(({ path }) => path).filter((path) => !used.includes(path));
  }
  if (!isMutation(field) && field.shape.kind === 'leaf') return leaves.map(({ path }) => path);

  // An argument counts if the value that it implies differs without it.
  const implied = (values: Fields): string =>
    canonicalJson([
      isMutation(field) ? resultOfMutation({ field, args: values, listLength: 1 }) : undefined,
      ...[field.target, wrappedEntityOf(field)?.target, targetOf(field)?.type, type].map(
        (each) =>
          each &&
          (isMutation(field)
            ? fieldsOfChange(field, each, changeIn(inputsOf(field, values), each.name))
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
