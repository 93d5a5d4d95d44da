import { Kind, parse } from 'graphql';
import type { Definition, DefinitionKind } from './Definition';

// Finds where each top-level definition of SDL lies, which takes a small part of the time that parsing it would.
// The patterns are written so that no text can be matched in two ways, and so they never backtrack far.

const COMMENT = String.raw`#[^\n\r]*(?![^\n\r])`;
const BLOCK_STRING = String.raw`"""[^"\\]*(?:(?:\\"""|\\(?!""")|"(?!""))[^"\\]*)*"""`;
const STRING = String.raw`(?:${BLOCK_STRING}|"(?!"")[^"\\\n\r]*(?:\\.[^"\\\n\r]*)*")`;
const IGNORED = String.raw`[ \t\n\r,\uFEFF]*(?:${COMMENT}[ \t\n\r,\uFEFF]*)*`;
const NAME = String.raw`[_A-Za-z]\w*\b`;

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

const NO_INTERFACES: string[] = [];

class TextDefinition implements Definition {
  interfaces = NO_INTERFACES;
  standsForInterface = false;
  end = 0;

  constructor(
    readonly kind: DefinitionKind,
    readonly name: string,
    readonly isExtension: boolean,
    private readonly text: string,
    private readonly start: number,
  ) {}

  node(isDescribed: boolean): ReturnType<Definition['node']> {
    const own = this.text.slice(this.start, this.end);
    const { definitions } = parse(isDescribed ? own : stripDescriptions(own), { noLocation: true });
    return definitions[0] as ReturnType<Definition['node']>;
  }
}

/** The definitions of SDL, or undefined if it holds anything else, or is broken where that shows from the outside. */
export function indexSdl(text: string): Definition[] | undefined {
  let position = 0;
  const read = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    return match;
  };
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = position;
    if (!pattern.test(text)) return false;
    position = pattern.lastIndex;
    return true;
  };
  /** Passes over a pair of brackets, if one opens here. False if it never closes. */
  const skipPair = (open: string, close: string, upToBracket: RegExp): boolean => {
    if (text[position] !== open) return true;
    for (let depth = 0; ; skip(upToBracket)) {
      const bracket = text[position++];
      if (bracket !== open && bracket !== close) return false;
      depth += bracket === open ? 1 : -1;
      if (depth === 0) return skip(GAP);
    }
  };

  const definitions: Definition[] = [];
  for (skip(GAP); position < text.length;) {
    const start = position;
    const head = read(HEAD);
    if (!head) return undefined;
    const keyword = head[2] ?? 'schema';
    const definition = new TextDefinition(KINDS[keyword]!, head[3] ?? '', head[1] !== undefined, text, start);
    if (text[position] === 'i')
      definition.interfaces =
        read(INTERFACES)?.[1]!
          .replace(/#[^\n\r]*/g, '')
          .match(/\w+/g) ?? NO_INTERFACES;
    if (keyword === 'directive' && !skipPair('(', ')', UP_TO_PARENTHESIS)) return undefined;
    while (text[position] === '@') {
      const directive = read(DIRECTIVE);
      if (!directive || !skipPair('(', ')', UP_TO_PARENTHESIS)) return undefined;
      definition.standsForInterface ||= directive[1] === 'interfaceObject';
    }
    const isWhole =
      keyword === 'directive'
        ? skip(LOCATIONS)
        : keyword === 'union'
          ? text[position] !== '=' || skip(MEMBERS)
          : keyword === 'scalar' || skipPair('{', '}', UP_TO_BRACE);
    if (!isWhole) return undefined;
    definition.end = position;
    definitions.push(definition);
  }
  return definitions;
}

/** Every string and comment is matched, so that nothing inside one is taken for a token. So are the signs around values. */
const STRING_OR_SIGN = new RegExp(`${STRING}|${COMMENT}|[:=]${IGNORED}${STRING}|[[\\]]`, 'g');

/** Descriptions are most of a large schema's text, and only introspection reads them. Any other string is a value. */
function stripDescriptions(sdl: string): string {
  let listDepth = 0;
  return sdl.replace(STRING_OR_SIGN, (match) => {
    listDepth += match === '[' ? 1 : match === ']' ? -1 : 0;
    return listDepth === 0 && match.startsWith('"""') ? ' ' : match;
  });
}
