import {
  getArgumentValues,
  type GraphQLAbstractType,
  type GraphQLField,
  type GraphQLLeafType,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLSchema,
  isAbstractType,
  isRequiredArgument,
  Kind,
} from 'graphql';
import { cached } from '../support/BoundedCache';
import { didYouMean } from '../support/nearest';
import { once } from '../support/once';
import { show } from '../support/show';
import type { Fields } from '../support/values';
import { type FieldOutline, fieldOutlinesOf } from './TypeBuilder';

/** What a field holds, worked out once, since graphql's type predicates are slow outside production. */
export type Shape =
  | { kind: 'leaf'; type: GraphQLLeafType }
  | { kind: 'list'; item: Shape }
  | { kind: 'object'; type: GraphQLObjectType }
  | { kind: 'abstract'; type: GraphQLAbstractType };

export type CompositeShape = Extract<Shape, { kind: 'object' | 'abstract' }>;

function shapeOf(type: GraphQLOutputType): Shape {
  if (type instanceof GraphQLNonNull) return shapeOf(type.ofType);
  if (type instanceof GraphQLList) return { kind: 'list', item: shapeOf(type.ofType) };
  if (type instanceof GraphQLObjectType) return { kind: 'object', type };
  return 'serialize' in type ? { kind: 'leaf', type } : { kind: 'abstract', type };
}

export function innermost(shape: Shape): Exclude<Shape, { kind: 'list' }> {
  return shape.kind === 'list' ? innermost(shape.item) : shape;
}

/** A field of an object type. */
export class Field {
  /** `Type.field` */
  readonly coordinate: string;
  readonly shape: Shape;
  /** The hash of its name, kept here by whoever first needs it. */
  hash: number | undefined;
  readonly takesArguments: boolean;
  readonly isNullable: boolean;
  private defaults: Fields | undefined;

  constructor(
    readonly owner: ObjectType,
    readonly name: string,
    private readonly outline: FieldOutline,
  ) {
    const { type, takesArguments } = outline.signature();
    this.coordinate = `${owner.name}.${name}`;
    this.shape = shapeOf(type);
    this.takesArguments = takesArguments;
    this.isNullable = !(type instanceof GraphQLNonNull);
  }

  /** In a large schema, this parses the field. */
  get definition(): GraphQLField<unknown, unknown> {
    return this.outline.definition();
  }

  get needsArguments(): boolean {
    return this.takesArguments && this.definition.args.some(isRequiredArgument);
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

  /** The type of the object that this field holds, unless it holds something else. */
  get target(): ObjectType | undefined {
    return this.shape.kind === 'object' ? objectTypeOf(this.owner.schema, this.shape.type) : undefined;
  }
}

/** An object type of a schema. There is one for each, so that what is worked out about it can be kept. */
export class ObjectType {
  readonly name: string;
  readonly isRoot: boolean;
  readonly fieldNames: readonly string[];
  private readonly outlines: ReadonlyMap<string, FieldOutline>;
  private ownNames: readonly string[] | undefined;
  private readonly known = new Map<string, Field>();

  constructor(
    readonly schema: GraphQLSchema,
    readonly definition: GraphQLObjectType,
  ) {
    this.name = definition.name;
    this.isRoot = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()].includes(definition);
    this.outlines = fieldOutlinesOf(definition);
    this.fieldNames = [...this.outlines.keys()];
  }

  /** Its own name, and then those of its interfaces. */
  get names(): readonly string[] {
    return (this.ownNames ??= [this.name, ...this.definition.getInterfaces().map(({ name }) => name)]);
  }

  get fields(): Field[] {
    return this.fieldNames.map((name) => this.field(name)!);
  }

  /** The fields whose name, or whose type's name, passes a test. In a large schema, the others need not be built. */
  fieldsWhere(test: (name: string, typeName: string) => boolean): Field[] {
    return this.fieldNames
      .filter((name) => test(name, this.outlines.get(name)!.typeName))
      .map((name) => this.field(name)!);
  }

  /** The sentence for a name that is none of its fields. */
  noField(name: string): string {
    return `${this.name} has no field ${show(name)}.${didYouMean(name, this.fieldNames)}`;
  }

  field(name: string): Field | undefined {
    let field = this.known.get(name);
    if (!field) {
      const outline = this.outlines.get(name);
      if (outline) this.known.set(name, (field = new Field(this, name, outline)));
    }
    return field;
  }
}

/** By schema, since two views of one schema may have different conventions. */
const objectTypesOf = once((_schema: GraphQLSchema) => new Map<GraphQLObjectType, ObjectType>());

export function objectTypeOf(schema: GraphQLSchema, type: GraphQLObjectType): ObjectType {
  const known = objectTypesOf(schema);
  return known.get(type) ?? cached(known, type, () => new ObjectType(schema, type));
}

export function objectTypeNamed(schema: GraphQLSchema, name: string): ObjectType | undefined {
  const type = schema.getType(name);
  return type instanceof GraphQLObjectType ? objectTypeOf(schema, type) : undefined;
}

export function queryRootOf(schema: GraphQLSchema): ObjectType {
  return objectTypeOf(schema, schema.getQueryType()!);
}

const sortedMembers = new WeakMap<GraphQLAbstractType, GraphQLObjectType[]>();

/** By name, since SDL and introspection list them in different orders. */
export function membersOf(schema: GraphQLSchema, type: GraphQLAbstractType): readonly GraphQLObjectType[] {
  return cached(sortedMembers, type, () =>
    schema.getPossibleTypes(type).toSorted((a, b) => (a.name < b.name ? -1 : 1)),
  );
}

/** The object type of a name, or the members of the interface or union of that name. */
export function objectTypesNamed(schema: GraphQLSchema, name: string): ObjectType[] {
  const type = schema.getType(name);
  const types = isAbstractType(type) ? membersOf(schema, type) : type instanceof GraphQLObjectType ? [type] : [];
  return types.map((each) => objectTypeOf(schema, each));
}

/** The fields along a path such as `show.name`. Undefined if it leads nowhere. `step` gives the type that a field leads to. */
export function fieldsAlong(
  type: ObjectType | undefined,
  path: string,
  step = (field: Field): ObjectType | undefined => field.target,
): Field[] | undefined {
  const fields: Field[] = [];
  for (const name of path.split('.')) {
    const field = (fields.length > 0 ? step(fields.at(-1)!) : type)?.field(name);
    if (!field) return undefined;
    fields.push(field);
  }
  return fields;
}

/** The field that `Type.field` names. */
export function fieldAt(schema: GraphQLSchema, coordinate: string): Field | undefined {
  const [typeName = '', name = '', ...rest] = coordinate.split('.');
  return rest.length > 0 ? undefined : objectTypeNamed(schema, typeName)?.field(name);
}
