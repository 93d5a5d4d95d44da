import type { GraphQLSchema } from 'graphql';
import type { Conventions } from '../graph/Conventions';
import { typeLike } from '../infer/naming';
import { cached } from '../support/BoundedCache';
import { show } from '../support/show';
import { isList, isRecord, wordsOf } from '../support/values';

/** Conventions, and where they were written. */
export interface ConventionsLayer {
  /** Opens a message about them. */
  where: string;
  conventions: Conventions;
  /** They are for every graph, so they may name what this graph's schema lacks. */
  isShared?: boolean;
  isFile?: boolean;
}

export type Section = 'types' | 'inputs' | 'fields';

/** One entry of `types`, `inputs` or `fields`. */
export interface Line<Value> {
  layer: ConventionsLayer;
  section: Section;
  name: string;
  value: Value;
  /** For a name with `*`: matches the names that the line is about. */
  pattern: RegExp | undefined;
}

export function placeOfLine({ layer, section, name }: Pick<Line<unknown>, 'layer' | 'section' | 'name'>): string {
  return `${layer.where}.${section}[${show(name)}]`;
}

/** The lines of one section, from all layers. */
export class Lines<Value> {
  readonly all: Line<Value>[] = [];
  private readonly patterns: Line<Value>[] = [];
  private readonly exact = new Map<string, Line<Value>[]>();

  constructor(layers: readonly ConventionsLayer[], section: Section) {
    for (const layer of layers) {
      for (const [name, value] of Object.entries(layer.conventions[section] ?? {}) as [string, Value][]) {
        const line = { layer, section, name, value, pattern: name.includes('*') ? patternOf(name) : undefined };
        this.all.push(line);
        if (line.pattern) this.patterns.push(line);
        else cached(this.exact, name, () => []).push(line);
      }
    }
  }

  get hasPatterns(): boolean {
    return this.patterns.length > 0;
  }

  named(name: string): readonly Line<Value>[] {
    return this.exact.get(name) ?? [];
  }

  matching(name: string): Line<Value>[] {
    return this.patterns.filter(({ pattern }) => pattern!.test(name));
  }
}

function patternOf(name: string): RegExp {
  const pieces = name.split(/\*+/).map((piece) => RegExp.escape(piece));
  return new RegExp(`^${pieces.join('(\\w+)')}$`);
}

/** The keys whose values are the user's data, in which a `*` is only a character. */
const DATA_KEYS = ['where', 'set', 'values', 'everything'];

/** The keys whose values start with a type's name. */
const TYPE_KEYS = /^(insert|update|upsert|delete|link|unlink|type|aggregate|references|through|count|owner)$/;

/** A pattern's value for one name: first with what each `*` matched as it stands, and then with that in lower case. */
export function filledIn<Value>(schema: GraphQLSchema, { pattern, value }: Line<Value>, name: string): Value[] {
  const matched = pattern!.exec(name)!.slice(1);
  const lowered = matched.map((text) => text[0]!.toLowerCase() + text.slice(1));
  const choices = lowered.join() === matched.join() ? [matched] : [matched, lowered];
  return choices.map((texts) => fill(schema, value, '', texts) as Value);
}

function fill(schema: GraphQLSchema, value: unknown, key: string, texts: readonly string[]): unknown {
  if (DATA_KEYS.includes(key)) return value;
  if (isList(value)) return value.map((item) => fill(schema, item, key, texts));
  if (isRecord(value)) {
    // An argument may have the name of a key.
    const keyOf = (name: string): string => (key === 'arguments' ? '' : name);
    return Object.fromEntries(
      Object.entries(value).map(([name, each]) => [name, fill(schema, each, keyOf(name), texts)]),
    );
  }
  if (typeof value !== 'string' || !value.includes('*')) return value;

  // A value with fewer stars than its name takes the last ones.
  const unused = texts.slice(-(value.split('*').length - 1));
  const [first, ...rest] = value.replaceAll('*', () => unused.shift() ?? '*').split('.');
  const type = TYPE_KEYS.test(key) ? (schema.getType(first!) ?? typeLike(schema, wordsOf(first!))) : undefined;
  return [type?.name ?? first, ...rest].join('.');
}
