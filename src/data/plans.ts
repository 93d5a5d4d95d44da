import {
  getArgumentValues,
  getNullableType,
  type GraphQLAbstractType,
  type GraphQLField,
  type GraphQLLeafType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLSchema,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  isRequiredArgument,
  Kind,
} from 'graphql';
import { cached } from '../support/BoundedCache';
import { show } from '../support/show';
import type { Fields } from '../support/values';
import { hashText } from './generate/hash';

/** What a field holds, worked out once, since graphql's type predicates are slow outside production. */
export type Shape =
  | { kind: 'leaf'; type: GraphQLLeafType }
  | { kind: 'list'; item: Shape }
  | { kind: 'object'; type: GraphQLObjectType }
  | { kind: 'abstract'; type: GraphQLAbstractType };

export type CompositeShape = Extract<Shape, { kind: 'object' | 'abstract' }>;

/** The lists of a Relay connection. It has at least one. */
export interface ConnectionPlan {
  edges: FieldPlan | undefined;
  nodes: FieldPlan | undefined;
}

export const KEY_FIELDS = ['id', '_id'];

function shapeOf(outputType: GraphQLOutputType): Shape {
  const type = getNullableType(outputType) as GraphQLOutputType;
  if (isListType(type)) return { kind: 'list', item: shapeOf(type.ofType) };
  if (isLeafType(type)) return { kind: 'leaf', type };
  return isObjectType(type) ? { kind: 'object', type } : { kind: 'abstract', type };
}

export function innermost(shape: Shape): Exclude<Shape, { kind: 'list' }> {
  return shape.kind === 'list' ? innermost(shape.item) : shape;
}

export class FieldPlan {
  readonly name: string;
  /** `Type.field` */
  readonly coordinate: string;
  readonly shape: Shape;
  readonly hash: number;
  readonly takesArguments: boolean;
  readonly isNullable: boolean;
  private defaults: Fields | undefined;

  constructor(
    readonly owner: TypePlan,
    readonly definition: GraphQLField<unknown, unknown>,
  ) {
    this.name = definition.name;
    this.coordinate = `${owner.name}.${this.name}`;
    this.shape = shapeOf(definition.type);
    this.hash = hashText(this.name, 0);
    this.takesArguments = definition.args.length > 0;
    this.isNullable = !isNonNullType(definition.type);
  }

  /** The sentence for a value that this field cannot hold. */
  misfit(value: unknown, expected: string): string {
    return `${this.coordinate} is of type ${String(this.definition.type)}, but was given ${show(value)}. Give it ${expected}.`;
  }

  /** The arguments that a query gets when it passes none. */
  get defaultArguments(): Fields {
    const optional = (): GraphQLField<unknown, unknown> => ({
      ...this.definition,
      args: this.definition.args.filter((argument) => !isRequiredArgument(argument)),
    });
    return (this.defaults ??= getArgumentValues(optional(), {
      kind: Kind.FIELD,
      name: { kind: Kind.NAME, value: this.name },
    }));
  }

  /** The plan of the object that this field holds, unless it holds something else. */
  get target(): TypePlan | undefined {
    return this.shape.kind === 'object' ? planOf(this.owner.schema, this.shape.type) : undefined;
  }
}

export class TypePlan {
  readonly name: string;
  readonly isRoot: boolean;
  readonly fieldNames: readonly string[];
  /** The names whose mocks apply to this type, strongest first. */
  readonly mockNames: readonly string[];
  readonly keyField: FieldPlan | undefined;
  readonly connection: ConnectionPlan | undefined;
  private readonly fields = new Map<string, FieldPlan>();

  constructor(
    readonly schema: GraphQLSchema,
    readonly type: GraphQLObjectType,
  ) {
    this.name = type.name;
    this.isRoot = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()].includes(type);
    this.fieldNames = Object.keys(type.getFields());
    this.mockNames = [type.name, ...type.getInterfaces().map(({ name }) => name)];
    const keyFields = this.isRoot ? [] : KEY_FIELDS.map((name) => this.field(name));
    this.keyField = keyFields.find((field) => field?.shape.kind === 'leaf');
    this.connection = this.findConnection();
  }

  field(name: string): FieldPlan | undefined {
    let plan = this.fields.get(name);
    if (!plan) {
      const definition = this.type.getFields()[name];
      if (definition) this.fields.set(name, (plan = new FieldPlan(this, definition)));
    }
    return plan;
  }

  private findConnection(): ConnectionPlan | undefined {
    if (this.isRoot || this.field('pageInfo')?.shape.kind !== 'object') return undefined;
    const [edges, nodes] = ['edges', 'nodes'].map((name) => {
      const field = this.field(name);
      return field?.shape.kind === 'list' ? field : undefined;
    });
    const edge = edges?.shape.kind === 'list' ? edges.shape.item : undefined;
    const hasEdges = edge?.kind === 'object' && 'node' in edge.type.getFields();
    return hasEdges || nodes ? { edges: hasEdges ? edges : undefined, nodes } : undefined;
  }
}

const plans = new WeakMap<GraphQLObjectType, TypePlan>();

export function planOf(schema: GraphQLSchema, type: GraphQLObjectType): TypePlan {
  return plans.get(type) ?? cached(plans, type, () => new TypePlan(schema, type));
}

/** The plan of the named type, if it is an object type. */
export function planNamed(schema: GraphQLSchema, name: string): TypePlan | undefined {
  const type = schema.getType(name);
  return isObjectType(type) ? planOf(schema, type) : undefined;
}

export function edgePlanOf({ edges }: ConnectionPlan): TypePlan | undefined {
  return edges && planOf(edges.owner.schema, innermost(edges.shape).type as GraphQLObjectType);
}

/** What a connection is a list of. */
export function nodeShapeOf(connection: ConnectionPlan): Shape {
  return edgePlanOf(connection)?.field('node')?.shape ?? innermost(connection.nodes!.shape);
}
