import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getOperationAST,
  GraphQLError,
  type GraphQLSchema,
  type OperationDefinitionNode,
  parse,
  validate,
  valueFromASTUntyped,
  visit,
} from 'graphql';
import { BoundedCache, cached } from '../support/BoundedCache';
import type { Fields } from '../support/values';
import { passesQuickly } from './LazySchema';
import { fieldsSelectedBy } from './selections';

/** A request's text, parsed once and validated once for each schema. */
export class Operation {
  readonly document: DocumentNode | undefined;
  readonly definition: OperationDefinitionNode | undefined;
  readonly fragments = new Map<string, FragmentDefinitionNode>();
  /** Why it cannot run on any schema. */
  readonly fault: GraphQLError | undefined;
  readonly usedVariables = new Set<string>();
  /** It has `@defer` or `@stream`. */
  isIncremental = false;
  /** How many times it says `@stream`. */
  streams = 0;
  private readonly verdicts = new WeakMap<GraphQLSchema, readonly GraphQLError[]>();
  private whole: DocumentNode | undefined;

  constructor(text: string, name: string | undefined) {
    try {
      this.document = parse(text);
    } catch (error) {
      this.fault =
        error instanceof GraphQLError ? error : new GraphQLError('Syntax Error: The operation is nested too deeply.');
      return;
    }
    this.definition = getOperationAST(this.document, name) ?? undefined;
    if (!this.definition) {
      this.fault = new GraphQLError(
        name === undefined ? 'Must provide one operation, or an operation name.' : `Unknown operation named "${name}".`,
      );
    }
    visit(this.document, {
      VariableDefinition: () => false,
      Variable: (node) => void this.usedVariables.add(node.name.value),
      FragmentDefinition: (node) => void this.fragments.set(node.name.value, node),
      Directive: ({ name: { value } }) => {
        this.isIncremental ||= isIncrementalDirective(value);
        if (value === 'stream') this.streams++;
      },
    });
  }

  get type(): 'query' | 'mutation' | 'subscription' {
    return this.definition?.operation ?? 'query';
  }

  get rootFields(): FieldNode[] {
    return fieldsSelectedBy([this.definition?.selectionSet], (name) => this.fragments.get(name));
  }

  /** It asks about the schema and nothing else. */
  get isIntrospection(): boolean {
    return this.type === 'query' && this.rootFields.every(({ name }) => name.value.startsWith('__'));
  }

  /** The document without `@defer` and `@stream`, for an answer in one piece. */
  get wholeDocument(): DocumentNode {
    const strip = (): DocumentNode =>
      visit(this.document!, { Directive: (node) => (isIncrementalDirective(node.name.value) ? null : undefined) });
    return (this.whole ??= this.isIncremental ? strip() : this.document!);
  }

  errorsAgainst(schema: GraphQLSchema): readonly GraphQLError[] {
    return cached(this.verdicts, schema, () => {
      const errors = passesQuickly(schema, this.document!) ? [] : validate(schema, this.document!);
      const rootType = schema.getRootType(this.definition!.operation);
      return errors.length > 0 || rootType
        ? errors
        : [new GraphQLError(`The schema has no ${this.type} root type.`, { nodes: this.definition })];
    });
  }
}

export function defaultVariablesOf(definition: OperationDefinitionNode | null | undefined): Fields {
  const defaults: Fields = {};
  for (const { variable, defaultValue } of definition?.variableDefinitions ?? [])
    if (defaultValue) defaults[variable.name.value] = valueFromASTUntyped(defaultValue);
  return defaults;
}

export function isIncrementalDirective(name: string): boolean {
  return name === 'defer' || name === 'stream';
}

/** Bounded by the length of the texts, as a parsed one takes about a hundred times its size. */
const operations = new BoundedCache<Map<string | undefined, Operation>>(300_000, (text) => Math.max(text.length, 300));

export function parseOperation(text: string, name: string | undefined): Operation {
  const byName = cached(operations, text, () => new Map<string | undefined, Operation>());
  const operation = byName.get(name) ?? new Operation(text, name);
  // Any number of wrong names can come with one text.
  if (operation.definition) byName.set(name, operation);
  return operation;
}
