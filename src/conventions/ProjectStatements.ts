import type { GraphQLSchema } from 'graphql';
import type { ArgumentRole, FieldConventions, TypeConventions } from '../graph/Conventions';
import { isMutation } from '../model/Mutation';
import { type Statements, withConventions } from '../model/stated';
import { typeNamesOf } from '../schema/LazySchema';
import { type Field, objectTypeNamed, objectTypeOf } from '../schema/ObjectType';
import { type AmarilloError, isAmarilloError } from '../support/AmarilloError';
import { isRecord, throughJson } from '../support/values';
import { checkArgumentPaths, checkField, kindOf } from './checkField';
import { checkFormOfField } from './checkForm';
import { checkInput } from './checkInput';
import { checkType } from './checkType';
import { type ConventionsLayer, filledIn, type Line, Lines, placeOfLine } from './Lines';
import { mergeField } from './mergeField';

/** The keys that shape generated values, and so hold with no back end too. */
const KEYS_OF_EVERY_MODE: readonly string[] = ['sameAs', 'values', 'like'];

/** Stands for the names that a pattern may match. */
const ANY_NAME = '*';

function addTo(sets: Map<string, Set<string>>, key: string, item: string): void {
  const set = sets.get(key);
  if (set) set.add(item);
  else sets.set(key, new Set([item]));
}

/**
 * A project's lines about types, inputs and fields. Each is merged and checked when it is first needed, since a file
 * may have hundreds, of which a test needs a few. A line that does not fit is left out, and its fault is noted.
 */
export class ProjectStatements implements Statements {
  readonly types: Lines<TypeConventions>;
  readonly inputs: Lines<ArgumentRole>;
  readonly fields: Lines<FieldConventions | false>;
  /** The first fault of each line that was left out. */
  readonly faults = new Map<Line<unknown>, AmarilloError>();
  /** The lines that have been used, in that order, each with the first name that it was used for. */
  readonly used = new Map<Line<unknown>, string>();
  /** By the name of a type, an input's field or a field. */
  private readonly strongest = new Map<string, Line<unknown>>();
  private readonly values = {
    types: new Map<string, unknown>(),
    inputs: new Map<string, unknown>(),
    fields: new Map<string, unknown>(),
  };
  /** For each key, the names of the fields whose lines have it. Every rule asks, about fields that mostly have none. */
  private readonly namesByKey = new Map<string, Set<string>>();
  private readonly hasExemptions: boolean;
  /** For each name of a field, the types that have a line about it. One of them may be an interface. */
  private readonly ownersByName = new Map<string, Set<string>>();

  constructor(
    private readonly schema: GraphQLSchema,
    layers: readonly ConventionsLayer[],
    private readonly hasBackEnd: boolean,
    private readonly id: number,
  ) {
    this.types = new Lines(layers, 'types');
    this.inputs = new Lines(layers, 'inputs');
    this.fields = new Lines(layers, 'fields');
    for (const { name, value, pattern } of this.fields.all) {
      const [owner, fieldName] = name.split('.');
      addTo(this.ownersByName, fieldName!, owner!);
      if (isRecord(value)) for (const key in value) addTo(this.namesByKey, key, pattern ? ANY_NAME : fieldName!);
    }
    this.hasExemptions = hasBackEnd && this.fields.all.some(({ value }) => value === false);
  }

  toJSON(): number {
    return this.id;
  }

  ofType(typeName: string): TypeConventions | undefined {
    return this.hasBackEnd ? this.checkedType(typeName) : undefined;
  }

  ofInput(typeName: string, name: string): ArgumentRole | undefined {
    return this.hasBackEnd ? this.checkedInput(typeName, name) : undefined;
  }

  ofField(typeName: string, name: string): FieldConventions | false | undefined {
    if (!this.mayHaveLines(name)) return undefined;
    if (this.hasBackEnd) return this.checkedField(typeName, name);
    if (!KEYS_OF_EVERY_MODE.some((key) => this.fieldUsesKey(typeName, name, key))) return undefined;
    const { sameAs, values, like } = this.checkedField(typeName, name) || {};
    return { sameAs, values, like };
  }

  isExempt(typeName: string, name: string): boolean {
    const mayBe = this.hasExemptions && this.linesOfField(typeName, name).some(({ value }) => value === false);
    return mayBe && this.checkedField(typeName, name) === false;
  }

  usesKey(key: string): boolean {
    if (!this.hasBackEnd && !KEYS_OF_EVERY_MODE.includes(key)) return false;
    return key === 'inputs' ? this.inputs.all.length > 0 : this.namesByKey.has(key);
  }

  fieldUsesKey(typeName: string, name: string, key: string): boolean {
    const names = this.namesByKey.get(key);
    const mayUse = names !== undefined && (names.has(name) || names.has(ANY_NAME)) && this.usesKey(key);
    return mayUse && this.linesOfField(typeName, name).some(({ value }) => isRecord(value) && key in value);
  }

  typesUsingKey(key: keyof TypeConventions): string[] {
    const lines = this.hasBackEnd ? this.types.all.filter(({ value }) => key in value) : [];
    return lines.flatMap(({ name, pattern }) =>
      pattern ? typeNamesOf(this.schema).filter((each) => pattern.test(each)) : name,
    );
  }

  typesPickedFrom(): string[] {
    return this.fields.all.flatMap(({ value }) => {
      const subject = value && (value.update ?? value.delete ?? value.link ?? value.unlink);
      return typeof subject === 'string' ? subject.split('.')[0]! : [];
    });
  }

  checkedType(name: string): TypeConventions | undefined {
    if (this.types.all.length === 0) return undefined;
    return this.merged(
      this.values.types,
      name,
      () => [...this.types.matching(name), ...this.types.named(name)],
      (earlier, later, where) => {
        const merged = {
          ...earlier,
          ...later,
          sorts: { ...earlier?.sorts, ...later.sorts },
          constraints: { ...earlier?.constraints, ...later.constraints },
        };
        checkType(where, objectTypeNamed(this.schema, name)!, merged);
        return merged;
      },
    );
  }

  checkedInput(typeName: string, name: string): ArgumentRole | undefined {
    if (this.inputs.all.length === 0) return undefined;
    const coordinate = `${typeName}.${name}`;
    const lines = (): Line<ArgumentRole>[] => [...this.inputs.matching(coordinate), ...this.inputs.named(coordinate)];
    return this.merged(this.values.inputs, coordinate, lines, (_earlier, later, where) => {
      checkInput(where, this.schema, typeName, name, later);
      return later;
    });
  }

  checkedField(typeName: string, name: string): FieldConventions | false | undefined {
    return this.merged(
      this.values.fields,
      `${typeName}.${name}`,
      () => this.linesOfField(typeName, name),
      (earlier, later, where, { layer, pattern }) => {
        const field = objectTypeNamed(this.schema, typeName)!.field(name)!;
        checkFormOfField(where, later, kindOf(field));
        // The role of an argument that a query no longer has does no harm, and to find that out would parse the field.
        const isHarmless = layer.isFile && !pattern && !isMutation(field);
        if (!isHarmless) checkArgumentPaths(where, field, later);
        const merged = mergeField(earlier, later);
        if (merged) checkField(where, field, merged, () => this.withRoles(field, merged));
        return merged;
      },
    );
  }

  /** The strongest line that fits a field or, with no field's name, a type. */
  strongestLineOf(typeName: string, fieldName: string): Line<unknown> | undefined {
    const stated = fieldName ? this.checkedField(typeName, fieldName) : this.checkedType(typeName);
    if (stated === undefined) return undefined;
    return this.strongest.get(fieldName ? `${typeName}.${fieldName}` : typeName);
  }

  /** Most fields have no line, and every rule asks. */
  private mayHaveLines(fieldName: string): boolean {
    return this.fields.hasPatterns || this.ownersByName.has(fieldName);
  }

  /** The weakest first: patterns, then the lines about the type's interfaces, and then its own. */
  linesOfField(typeName: string, name: string): Line<FieldConventions | false>[] {
    if (!this.mayHaveLines(name)) return [];
    const owners = this.ownersByName.get(name);
    const mayHaveInterface = owners && owners.size > Number(owners.has(typeName));
    const names = mayHaveInterface ? objectTypeNamed(this.schema, typeName)!.names.toReversed() : [typeName];
    return [
      ...this.fields.matching(`${typeName}.${name}`),
      ...names.flatMap((owner) => this.fields.named(`${owner}.${name}`)),
    ];
  }

  /** Lays lines over each other, once for each name. `add` throws for a line that does not fit. */
  private merged<Value>(
    known: Map<string, unknown>,
    name: string,
    linesOf: () => readonly Line<Value>[],
    add: (earlier: Value | undefined, later: Value, where: string, line: Line<Value>) => Value,
  ): Value | undefined {
    if (known.has(name)) return known.get(name) as Value | undefined;
    let merged: Value | undefined;
    for (const line of linesOf()) {
      for (const value of line.pattern ? filledIn(this.schema, line, name) : [line.value]) {
        try {
          merged = throughJson(add(merged, value, placeOfLine(line), line));
          if (!this.used.has(line)) this.used.set(line, name);
          this.strongest.set(name, line);
          break;
        } catch (fault) {
          if (!isAmarilloError(fault)) throw fault;
          if (!this.faults.has(line)) this.faults.set(line, fault);
        }
      }
    }
    known.set(name, merged);
    return merged;
  }

  /** A field in a view that knows only its roles and the types, since only with those is a list's wrapper known for one. */
  private withRoles(field: Field, { arguments: roles }: FieldConventions): Field {
    const statements: Statements = {
      ofType: (name) => this.checkedType(name),
      ofInput: (typeName, name) => this.checkedInput(typeName, name),
      ofField: (typeName, name) =>
        typeName === field.owner.name && name === field.name ? { arguments: roles } : undefined,
      isExempt: () => false,
      usesKey: (key) => key === 'inputs' && this.inputs.all.length > 0,
      fieldUsesKey: () => false,
      typesUsingKey: () => [],
      typesPickedFrom: () => [],
      toJSON: () => this.id,
    };
    // The statements hold this view. Among the schema's views, one for each field would push out those that instances use.
    const view = withConventions(this.schema, { statements }, statements);
    return objectTypeOf(view, field.owner.definition).field(field.name)!;
  }
}
