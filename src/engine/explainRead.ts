import { openRootMock } from '../data/mockedEntities';
import type { Read } from '../data/types';
import { KEPT, nameOfOrigin, RESOLVER, type SourceValue, WRITE } from '../data/origins';
import { mocksNamed } from '../data/scope';
import { resolverOf, writtenTo } from '../data/sources';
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
  const { object, field } = read;
  await openRootMock(object);
  const offered = sourcesWithValue(read, writesSeen);
  // The id was settled when the object was made, by the first source to state it.
  const won =
    read.given?.origin ??
    (field === object.idField ? offered.find(({ origin }) => origin !== WRITE)?.origin : undefined);
  const rank = won ? offered.findIndex(({ origin }) => nameOfOrigin(origin) === nameOfOrigin(won)) : -1;
  const { kind, type } = innermost(field.shape);
  const scalarMocks = kind === 'leaf' ? (mocksNamed(object.scope, type.name) ?? []) : [];
  const hidden = [...(rank < 0 ? [] : offered.slice(rank + 1)), ...scalarMocks.slice(won ? 0 : 1)];
  const source = won ?? scalarMocks[0]?.origin;
  const { edge } = object.scope.settings;
  const ignored = [...outer, read].flatMap((each) =>
    ignoredArgumentsOf(each).map((path) => `${path} of ${each.field.coordinate}`),
  );

  return [
    source
      ? `It comes from ${nameOfOrigin(source)}.`
      : `It is generated${edge ? `, with edge ${show(edge)}` : ''}: no stub, resolver, write or mock gives it.`,
    ...(hidden.length > 0
      ? [field.shape.kind === 'leaf' || field.shape.kind === 'list' ? 'It hides:' : 'Beneath it:']
      : []),
    ...hidden.map(({ origin, value }) => `  ${nameOfOrigin(origin)}: ${show(value)}`),
    ...(object.scope.backEnd ? meaningAt(read, outer) : []),
    ...(ignored.length > 0 ? [`Ignored arguments: ${ignored.join(', ')}.`] : []),
  ];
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
  const treatment = treatmentOf(read);
  return treatment ? ignoredArguments(read.field, read.args, treatment) : [];
}
