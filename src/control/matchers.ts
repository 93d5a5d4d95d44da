import { type DocumentNode, getOperationAST } from 'graphql';
import { parseOperation } from '../schema/Operation';
import { isDocument } from '../schema/typeDefs';
import { AmarilloError } from '../support/AmarilloError';
import { aName, anObject, checkOptions, names, rule, type Rules } from '../support/checkOptions';
import { isPromise } from '../support/eventually';
import type { NotInferred } from '../support/NotInferred';
import { show } from '../support/show';
import { unlessThrown } from '../support/unlessThrown';
import { type Fields, isMatch, isRecord, isRegExp } from '../support/values';
import type { Call } from './Call';
import { queryShape } from './queryShape';
import { variableDifferences } from './variables';

/** A document that carries its types, as `TypedDocumentNode` does. */
export type TypedDocument<Data = Fields, Variables = Fields> = (DocumentNode | DocumentString) & {
  __apiType?: (variables: Variables) => Data;
};

/** What Code Generator makes with `documentMode: 'string'`: a subclass of `String`. */
// eslint-disable-next-line @typescript-eslint/no-wrapper-object-types -- It is the wrapper, not the primitive.
type DocumentString = String & object;

export function isDocumentString(value: unknown): value is DocumentString {
  return typeof value === 'object' && Object.prototype.toString.call(value) === '[object String]';
}

/** Throws if a document string does not parse. */
export function documentOf(given: DocumentNode | DocumentString): DocumentNode {
  if (!isDocumentString(given)) return given;
  const { document, fault } = parseOperation(String(given), undefined);
  if (!document) throw fault!;
  return document;
}

/** Some of the variables. Any value may be a `RegExp`, or an asymmetric matcher such as `expect.any(String)`. */
export type VariablesPattern<Variables> =
  | { asymmetricMatch(other: unknown): boolean }
  | (Variables extends readonly (infer Item)[]
      ? readonly VariablesPattern<Item>[]
      : Variables extends Date
        ? Variables | string
        : Variables extends object
          ? { readonly [Name in keyof Variables]?: VariablesPattern<Variables[Name]> }
          : Variables extends string | number
            ? Variables | RegExp
            : Variables);

/** Picks calls by operation, variables and graph. */
export interface MatcherOptions<Data = Fields, Variables = Fields> {
  operation?: string | RegExp | TypedDocument<Data, Variables>;
  /** A deep subset of what was sent. */
  variables?: VariablesPattern<NotInferred<Variables>>;
  /** Names, or dotted paths, to leave out of the comparison. */
  ignoreVariables?: readonly string[];
  graph?: string;
}

/** Picks calls: an operation's name, a `RegExp` on it, a document, a predicate, or a mix of criteria. */
export type Matcher<Data = Fields, Variables = Fields> =
  string | RegExp | TypedDocument<Data, Variables> | ((call: Call) => boolean) | MatcherOptions<Data, Variables>;

/** A matcher for an operation of any types. */
export type AnyMatcher =
  | Matcher
  | DocumentNode
  | DocumentString
  | (Omit<MatcherOptions, 'operation'> & { operation: DocumentNode | DocumentString });

export interface CallTest {
  description: string;
  /** The operation's name, where the matcher states one. */
  operationName?: string;
  matches(call: Call): boolean;
  /** Why a call of the right operation does not match. Undefined for another operation. */
  differences(call: Call): string[] | undefined;
}

/** A test that matches the calls in which it finds no difference. */
export function testOfDifferences(test: Omit<CallTest, 'matches'>): CallTest {
  return { ...test, matches: (call) => test.differences(call)?.length === 0 };
}

function namesOperation(value: unknown): value is string | RegExp | DocumentNode {
  return aName.accepts(value) || isRegExp(value) || isDocument(value) || isDocumentString(value);
}

const MATCHER_RULES: Rules<MatcherOptions> = {
  operation: rule('a name, a RegExp or a document', namesOperation),
  variables: anObject,
  ignoreVariables: names,
  graph: aName,
};

export function compileMatcher(where: string, matcher: unknown): CallTest {
  if (typeof matcher === 'function') {
    const matches = (call: Call): boolean => {
      const verdict = (matcher as (call: Call) => unknown)(call);
      if (!isPromise(verdict)) return Boolean(verdict);
      throw new AmarilloError(
        `${where}: the matcher function is async, so it would match everything. Return true or false.`,
      );
    };
    return {
      description: 'a call that the function accepts',
      matches,
      differences: (call) => (matches(call) ? [] : undefined),
    };
  }
  if (namesOperation(matcher)) return compileOptions(where, { operation: matcher });
  if (!isRecord(matcher)) {
    throw new AmarilloError(
      `${where}: the matcher is ${show(matcher)}. Pass an operation's name, a RegExp, a document, a function, or { operation, variables }.`,
    );
  }
  checkOptions(`${where}, in the matcher`, matcher, MATCHER_RULES);
  return compileOptions(where, matcher);
}

function compileOptions(where: string, { operation, variables, ignoreVariables, graph }: MatcherOptions): CallTest {
  const { matchesOperation, ...naming } = compileOperation(where, operation);
  const differences = (call: Call): string[] | undefined => {
    if (!matchesOperation(call)) return undefined;
    const found = variables ? variableDifferences(variables, call.variables, { ignore: ignoreVariables }) : [];
    return graph === undefined || graph === call.graph
      ? found
      : [`graph: expected ${show(graph)}, but got ${show(call.graph)}`, ...found];
  };
  return testOfDifferences({
    ...naming,
    description: `${naming.description}${variables ? ` with ${show(variables)}` : ''}${graph ? ` on graph ${show(graph)}` : ''}`,
    differences,
  });
}

function compileOperation(
  where: string,
  operation: MatcherOptions['operation'],
): Pick<CallTest, 'description' | 'operationName'> & { matchesOperation: (call: Call) => boolean } {
  if (operation === undefined) return { description: 'any operation', matchesOperation: () => true };
  if (typeof operation === 'string') {
    if (/[\s{]/.test(operation))
      throw new AmarilloError(
        `${where}: ${show(operation)} is no operation's name. Pass the name alone, or a document made with gql.`,
      );
    return {
      description: operation,
      operationName: operation,
      matchesOperation: (call) => call.operationName === operation,
    };
  }
  if (isRegExp(operation)) {
    return {
      description: String(operation),
      matchesOperation: (call) => isMatch(operation, call.operationName ?? ''),
    };
  }
  const document = unlessThrown(() => documentOf(operation));
  const definition = document && getOperationAST(document);
  if (!definition) throw new AmarilloError(`${where}: the document must hold exactly one operation.`);
  if (definition.name) return compileOperation(where, definition.name.value);
  return {
    description: `the anonymous ${definition.operation}`,
    matchesOperation: (call) => hasQuery(call, document),
  };
}

/** Whether a call sent this very document. */
export function hasQuery(call: Call, document: DocumentNode): boolean {
  const sent = parseOperation(call.query, call.operationName).document;
  return sent !== undefined && queryShape(sent) === queryShape(document);
}
