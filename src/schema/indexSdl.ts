import { Kind, type ObjectTypeDefinitionNode, parseType } from 'graphql';
import type { Definition, DefinitionKind, SplitDefinition } from './Definition';
import { inTodaysSyntax, parseSdl } from './parseSdl';
import { COMMENT, IGNORED, NAME, STRING } from './sdlPatterns';

// Finds where each top-level definition of SDL lies, which takes a small part of the time that parsing it would.

/** Names with `&` or `|` between them, and perhaps before the first. */
const joined = (sign: string): string => `(?:[${sign}]${IGNORED})?${NAME}(?:${IGNORED}[${sign}]${IGNORED}${NAME})*`;
const sticky = (source: string): RegExp => new RegExp(source, 'y');

const HEAD = sticky(
  String.raw`(?:${STRING}${IGNORED})?(extend\b${IGNORED})?(?:schema\b|(type|interface|union|enum|input|scalar|directive)\b${IGNORED}(?:@${IGNORED})?(${NAME}))${IGNORED}`,
);
const INTERFACES = sticky(String.raw`implements\b${IGNORED}(${joined('&')})${IGNORED}`);
const DIRECTIVE = sticky(`@${IGNORED}(${NAME})${IGNORED}`);
const MEMBERS = sticky(`=${IGNORED}${joined('|')}${IGNORED}`);
const LOCATIONS = sticky(String.raw`(?:repeatable\b${IGNORED})?on\b${IGNORED}${joined('|')}${IGNORED}`);
const GAP = sticky(IGNORED);
const UP_TO_BRACE = sticky(`[^{}"#]*(?:(?:${STRING}|${COMMENT})[^{}"#]*)*`);
const UP_TO_PARENTHESIS = sticky(`[^()"#]*(?:(?:${STRING}|${COMMENT})[^()"#]*)*`);

const KINDS: Record<string, DefinitionKind> = {
  schema: Kind.SCHEMA_DEFINITION,
  type: Kind.OBJECT_TYPE_DEFINITION,
  interface: Kind.INTERFACE_TYPE_DEFINITION,
  union: Kind.UNION_TYPE_DEFINITION,
  enum: Kind.ENUM_TYPE_DEFINITION,
  input: Kind.INPUT_OBJECT_TYPE_DEFINITION,
  scalar: Kind.SCALAR_TYPE_DEFINITION,
  directive: Kind.DIRECTIVE_DEFINITION,
};

const FIELD_NAME = sticky(`(?:${STRING}${IGNORED})?(${NAME})${IGNORED}`);
const FIELD_TYPE = sticky(String.raw`:${IGNORED}(?:\[${IGNORED})*(${NAME})${IGNORED}(?:[!\]]${IGNORED})*`);

const NO_INTERFACES: string[] = [];

class Scanner {
  constructor(
    readonly text: string,
    public position: number,
  ) {}

  get next(): string | undefined {
    return this.text[this.position];
  }

  read(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return false;
    this.position = pattern.lastIndex;
    return true;
  }

  /** Passes over a pair of brackets, if one opens here. False if it never closes. */
  skipPair(open: '(' | '{'): boolean {
    if (this.next !== open) return true;
    const close = open === '(' ? ')' : '}';
    for (let depth = 0; ; this.skip(open === '(' ? UP_TO_PARENTHESIS : UP_TO_BRACE)) {
      const bracket = this.text[this.position++];
      if (bracket !== open && bracket !== close) return false;
      depth += bracket === open ? 1 : -1;
      if (depth === 0) return this.skip(GAP);
    }
  }

  /** The names of the directives here, or undefined if one is broken. */
  readDirectives(): string[] | undefined {
    const names: string[] = [];
    while (this.next === '@') {
      const directive = this.read(DIRECTIVE);
      if (!directive || !this.skipPair('(')) return undefined;
      names.push(directive[1]!);
    }
    return names;
  }
}

function parseOne(sdl: string): ReturnType<Definition['node']> {
  return parseSdl(sdl).definitions[0] as ReturnType<Definition['node']>;
}

class TextDefinition implements Definition {
  interfaces = NO_INTERFACES;
  standsForInterface = false;
  /** Where its braces open, and where it ends. */
  body = 0;
  end = 0;

  constructor(
    readonly kind: DefinitionKind,
    readonly name: string,
    readonly isExtension: boolean,
    private readonly text: string,
    private readonly start: number,
  ) {}

  node(): ReturnType<Definition['node']> {
    return parseOne(this.text.slice(this.start, this.end));
  }

  mentions(word: string): boolean {
    return this.text.slice(this.start, this.end).includes(word);
  }

  split(): SplitDefinition | undefined {
    const { text, body } = this;
    if (text[body] !== '{' || this.isExtension) return undefined;
    const scanner = new Scanner(text, body + 1);
    const fields: SplitDefinition['fields'] = [];
    for (scanner.skip(GAP); scanner.next !== '}' || fields.length === 0;) {
      const start = scanner.position;
      const name = scanner.read(FIELD_NAME)?.[1];
      const takesArguments = scanner.next === '(';
      const type = name && scanner.skipPair('(') && scanner.read(FIELD_TYPE);
      if (!type || !scanner.readDirectives()) return undefined;
      const end = scanner.position;
      fields.push({
        name,
        typeName: type[1]!,
        signature: () => ({ type: parseType(type[0].slice(1), { noLocation: true }), takesArguments }),
        node: () => (parseOne(`type T{${text.slice(start, end)}}`) as ObjectTypeDefinitionNode).fields![0]!,
      });
    }
    return { head: () => parseOne(text.slice(this.start, body)), fields };
  }
}

/** As `indexSdl`, with a second try for SDL that is written in an older syntax. */
export function indexInAnySyntax(text: string): Definition[] | undefined {
  return indexSdl(text) ?? indexSdl(inTodaysSyntax(text));
}

/** The definitions of SDL, or undefined if it holds anything else, or is broken where that shows from the outside. */
export function indexSdl(text: string): Definition[] | undefined {
  const scanner = new Scanner(text, 0);
  const definitions: Definition[] = [];
  for (scanner.skip(GAP); scanner.position < text.length;) {
    const start = scanner.position;
    const head = scanner.read(HEAD);
    if (!head) return undefined;
    const keyword = head[2] ?? 'schema';
    const definition = new TextDefinition(KINDS[keyword]!, head[3] ?? '', head[1] !== undefined, text, start);
    if (scanner.next === 'i')
      definition.interfaces =
        scanner
          .read(INTERFACES)?.[1]!
          .replace(/#[^\n\r]*/g, '')
          .match(/\w+/g) ?? NO_INTERFACES;
    if (keyword === 'directive' && !scanner.skipPair('(')) return undefined;
    if (scanner.next === '@') {
      const directives = scanner.readDirectives();
      if (!directives) return undefined;
      definition.standsForInterface = directives.includes('interfaceObject');
    }
    definition.body = scanner.position;
    const isWhole =
      keyword === 'directive'
        ? scanner.skip(LOCATIONS)
        : keyword === 'union'
          ? scanner.next !== '=' || scanner.skip(MEMBERS)
          : keyword === 'scalar' || scanner.skipPair('{');
    if (!isWhole) return undefined;
    definition.end = scanner.position;
    definitions.push(definition);
  }
  return definitions;
}
