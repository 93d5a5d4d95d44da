export const REDACTED = '[redacted]';

/** Tests use these as passwords, and messages use them as words. */
const ORDINARY_WORD =
  /^(?:pass(?:word)?|secret|token|wrong|invalid|incorrect|correct|valid|expired|short|weak|strong|empty|missing|test|admin|user|guest|demo|login|email|null|undefined|true|false)$/i;

/** From this length a secret is looked for anywhere. A shorter one could as well be part of something else. */
const LONG = 8;
const SHORTEST_IN_MESSAGES = 4;
const SHORTEST_IN_DATA = 6;

const ESCAPE_LETTERS: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\b': 'b', '\f': 'f' };

interface Secret {
  value: string;
  /** The name that it went by. */
  name: string;
  /** Text that every encoding of it holds, which is quicker to look for than the pattern. */
  clue: string;
  pattern: { [Symbol.replace](text: string, by: string): string };
}

/** A character as it is, URL-encoded or JSON-escaped, once or more. */
function encodingsOf(character: string): string {
  if (/[a-z\d]/i.test(character)) return character;
  const hex = (code: number, digits: number): string =>
    code
      .toString(16)
      .padStart(digits, '0')
      .replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
  const backslashes = '(?:\\\\|%5[cC]){1,8}';
  const plain = character.replace(/[\\^$.*+?()[\]{}|/]/, '\\$&');
  const percent = [...Buffer.from(character)].map((byte) => `%(?:25){0,2}${hex(byte, 2)}`).join('');
  const units = character
    .split('')
    .map((unit) => `${backslashes}u${hex(unit.charCodeAt(0), 4)}`)
    .join('');
  const letter = ESCAPE_LETTERS[character];
  const forms = [units, percent, plain, letter && backslashes + letter, character === ' ' && '\\+'];
  const escaped = /["\\/]/.test(character) ? [`${backslashes}(?:${percent}|${plain})`] : [];
  return `(?:${[...escaped, ...forms].filter(Boolean).join('|')})`;
}

/** The secrets that the tests of one file have met, and the way to take them out of any text. */
export class Secrets {
  private readonly byValue = new Map<string, string>();
  private compiled: Secret[] | undefined;

  note(name: string, value: string): void {
    if (
      value.length < SHORTEST_IN_MESSAGES ||
      value.includes(REDACTED) ||
      ORDINARY_WORD.test(value) ||
      this.byValue.has(value)
    )
      return;
    this.byValue.set(value, name);
    if (value.length >= LONG) this.byValue.set(Buffer.from(value).toString('base64').replace(/=+$/, ''), name);
    this.compiled = undefined;
  }

  /** `onFound` gets the name of each secret that the text held. */
  removeFrom(text: string, place: 'data' | 'message', onFound?: (name: string) => void): string {
    let clean = text;
    for (const { value, name, clue, pattern } of (this.compiled ??= this.compile())) {
      if (!clean.includes(clue)) continue;
      const isDistinct =
        value.length >= LONG || (value.length >= SHORTEST_IN_DATA && /[a-z]/i.test(value) && /[^a-z]/i.test(value));
      if (place === 'data' && !isDistinct) continue;
      // What is redacted already stays whole, whatever word a secret is.
      const next = clean
        .split(REDACTED)
        .map((part) => part.replace(pattern, REDACTED))
        .join(REDACTED);
      if (next !== clean) onFound?.(name);
      clean = next;
    }
    return clean;
  }

  /** The longest first, as one secret may hold another. */
  private compile(): Secret[] {
    const longestFirst = [...this.byValue].sort(([a], [b]) => b.length - a.length || (a < b ? -1 : 1));
    return longestFirst.map(([value, name]) => {
      const source = [...value].map(encodingsOf).join('');
      const [clue = ''] = value.split(/[^a-z\d]+/i).sort((a, b) => b.length - a.length);
      const pattern = value.length >= LONG ? source : `(?:(?<![a-zA-Z\\d])|(?<=%\\w\\w))${source}(?![a-zA-Z\\d])`;
      // A pattern for a whole key file would be too large to compile.
      return { value, name, clue, pattern: value.length > 2_000 ? literally(value) : new RegExp(pattern, 'g') };
    });
  }
}

function literally(value: string): Secret['pattern'] {
  const forms = [
    value,
    JSON.stringify(value).slice(1, -1),
    new URLSearchParams({ value }).toString().slice('value='.length),
  ];
  return { [Symbol.replace]: (text, by) => forms.reduce((clean, form) => clean.replaceAll(form, by), text) };
}
