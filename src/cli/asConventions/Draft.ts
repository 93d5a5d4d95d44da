import { getNamedType } from 'graphql';
import {
  type ArgumentRole,
  type Conventions,
  type FieldConventions,
  SOURCES_OF_VALUE,
  type TypeConventions,
} from '../../graph/Conventions';
import type { Argument } from '../../model/Argument';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import { byName, canonicalJson, isRecord } from '../../support/values';

/** Conventions, as they are being written out from the model. The first thing said of a name stands. */
export class Draft {
  emptyOr: Conventions['emptyOr'];
  private readonly types = new Map<string, TypeConventions>();
  private readonly inputs = new Map<string, ArgumentRole>();
  private readonly fields = new Map<string, FieldConventions | false>();
  private readonly visited = new Set<string>();

  /** False from the second time on, since input types can hold each other. */
  isFirstVisit(...names: string[]): boolean {
    const key = names.join(' ');
    if (this.visited.has(key)) return false;
    this.visited.add(key);
    return true;
  }

  sayOfType({ name }: ObjectType, stated: TypeConventions): void {
    const earlier = this.types.get(name);
    const merged = { ...withoutEmpty(stated), ...earlier };
    const sorts = { ...stated.sorts, ...earlier?.sorts };
    const constraints = { ...stated.constraints, ...earlier?.constraints };
    this.types.set(name, withoutEmpty({ ...merged, sorts, constraints }));
  }

  sayOfField({ coordinate }: Field, stated: FieldConventions | false): void {
    const earlier = this.fields.get(coordinate);
    if (earlier === false || stated === false) return void this.fields.set(coordinate, false);
    const roles = { ...stated.arguments, ...earlier?.arguments };
    const added = withoutEmpty(stated);
    // A value has one source, such as `sameAs` or `count`.
    const hasSource = SOURCES_OF_VALUE.some((key) => earlier?.[key] !== undefined);
    if (hasSource) for (const key of SOURCES_OF_VALUE) delete added[key];
    this.fields.set(coordinate, withoutEmpty({ ...added, ...earlier, arguments: roles }));
  }

  /** Gives a role to the argument at one path of one field. */
  sayOfPath(field: Field, path: string, role: ArgumentRole): void {
    this.sayOfField(field, { arguments: { [path]: role } });
  }

  /** Gives a role to a field of an input type wherever that is used. If it has another role already, only at this path. */
  sayOfMember(field: Field, path: string, member: Argument, role: ArgumentRole): void {
    const holder = (member.isItem ? member.parent! : member).parent;
    if (!holder) return this.sayOfPath(field, path, role);
    const coordinate = `${getNamedType(holder.type).name}.${member.key}`;
    const earlier = cached(this.inputs, coordinate, () => role);
    if (canonicalJson(earlier) !== canonicalJson(role)) this.sayOfPath(field, path, role);
  }

  get sections(): Pick<Conventions, 'types' | 'inputs' | 'fields'> {
    const sorted = <Value>(entries: Map<string, Value>): Record<string, Value> =>
      Object.fromEntries([...entries].filter(([, value]) => !isEmpty(value)).sort(byName));
    return { types: sorted(this.types), inputs: sorted(this.inputs), fields: sorted(this.fields) };
  }
}

function isEmpty(value: unknown): boolean {
  return value === undefined || (isRecord(value) && Object.keys(value).length === 0);
}

export function withoutEmpty<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => !isEmpty(value))) as Values;
}
