import type { GraphQLSchema } from 'graphql';
import type { ArgumentRole, Conventions, FieldConventions, TypeConventions } from '../graph/Conventions';
import type { Field, ObjectType } from '../schema/ObjectType';
import { BoundedCache, cached } from '../support/BoundedCache';
import { once } from '../support/once';
import { canonicalJson } from '../support/values';
import { type Mode, SEMANTICS, type Semantics } from './Mode';

/** What a project has stated of single types, inputs and fields, with its layers merged and its patterns filled in. */
export interface Statements {
  ofType(typeName: string): TypeConventions | undefined;
  ofInput(typeName: string, name: string): ArgumentRole | undefined;
  ofField(typeName: string, name: string): FieldConventions | false | undefined;
  isExempt(typeName: string, name: string): boolean;
  /** Whether some line has a key. It is cheap, since it checks no line against the schema. */
  usesKey(key: keyof FieldConventions | 'inputs'): boolean;
  /** The same for the lines about one field. */
  fieldUsesKey(typeName: string, name: string, key: keyof FieldConventions): boolean;
  /** The names of the types whose lines have a key. */
  typesUsingKey(key: keyof TypeConventions): string[];
  /** The names of the types, interfaces and unions whose rows some mutation is stated to pick. */
  typesPickedFrom(): string[];
  /** Tells one set of statements from another. */
  toJSON(): unknown;
}

/** What a view of a schema is told. */
export interface ViewConventions extends Omit<Conventions, 'types' | 'inputs' | 'fields'> {
  statements?: Statements;
  /** The default is `realistic`. */
  mode?: Mode;
  /** The names of the stated tables whose types have no id. */
  tables?: readonly string[];
  /** Guesses a statement for a field, which then runs as if the project had written it. */
  guess?: (field: Field) => FieldConventions | undefined;
}

const NONE: ViewConventions = {};

const conventionsOfView = new WeakMap<GraphQLSchema, ViewConventions>();
const viewsOf = once((_holder: object) => new BoundedCache<GraphQLSchema>(32));

/**
 * A view of a schema that carries conventions. What a field means is worked out, and kept, once for each view.
 * The latest views are kept for each `holder`.
 */
export function withConventions(
  schema: GraphQLSchema,
  conventions: ViewConventions,
  holder: object = schema,
): GraphQLSchema {
  return cached(viewsOf(holder), canonicalJson(conventions), () => {
    const view = Object.create(schema) as GraphQLSchema;
    conventionsOfView.set(view, conventions);
    return view;
  });
}

export function conventionsOf(schema: GraphQLSchema): ViewConventions {
  return conventionsOfView.get(schema) ?? NONE;
}

export function modeOf(schema: GraphQLSchema): Mode {
  return conventionsOf(schema).mode ?? 'realistic';
}

export function isUnderDatabase(schema: GraphQLSchema): boolean {
  return modeOf(schema) === 'database';
}

export function semanticsOf(schema: GraphQLSchema): Semantics {
  return SEMANTICS[modeOf(schema)];
}

/** What the project itself has written of a field. */
export function projectStatementOf({ owner, name }: Field): FieldConventions | undefined {
  return conventionsOf(owner.schema).statements?.ofField(owner.name, name) || undefined;
}

/** The statement that runs for a field: the project's own, over any that was guessed. */
export function statedOf(field: Field): FieldConventions | undefined {
  return conventionsOf(field.owner.schema).guess?.(field) ?? projectStatementOf(field);
}

/** Whether the project has said that no convention applies to a field. */
export function isExempt({ owner, name }: Field): boolean {
  return conventionsOf(owner.schema).statements?.isExempt(owner.name, name) ?? false;
}

const NOTHING_STATED: TypeConventions = {};

/** What the project has written of a type. */
export function statedOfType({ schema, name }: ObjectType): TypeConventions {
  return conventionsOf(schema).statements?.ofType(name) ?? NOTHING_STATED;
}

/** One key of what the project has written of a field. The field's line is only read if it has that key. */
export function statedFor<Key extends keyof FieldConventions>(field: Field, key: Key): FieldConventions[Key] {
  return isKeyStated(field.owner, field.name, key) ? projectStatementOf(field)?.[key] : undefined;
}

export function isKeyStated(owner: ObjectType, name: string, key: keyof FieldConventions): boolean {
  return conventionsOf(owner.schema).statements?.fieldUsesKey(owner.name, name, key) ?? false;
}

/** The fields of a type for which the project has written a key. In a large schema, the others need not be built. */
export function fieldsStating(type: ObjectType, key: keyof FieldConventions): Field[] {
  if (!conventionsOf(type.schema).statements?.usesKey(key)) return [];
  return type
    .fieldsWhere((name) => isKeyStated(type, name, key))
    .filter((field) => statedFor(field, key) !== undefined);
}
