import { unlessThrown } from '../support/unlessThrown';

const ESCAPE_LETTERS: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\b': 'b', '\f': 'f' };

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

/** The source of a pattern for a text in any mix of those encodings. */
export function patternOf(text: string): string {
  return [...text].map(encodingsOf).join('');
}

/** For a text whose pattern would be too large to compile, such as a whole key file. */
export function commonFormsOf(text: string): string[] {
  return [text, JSON.stringify(text).slice(1, -1), new URLSearchParams({ text }).toString().slice('text='.length)];
}

/** A text in base64, alone and inside a longer one. There it can start at three offsets, and its edges mix with its neighbours. */
export function base64FormsOf(text: string): string[] {
  const bytes = Buffer.from(text);
  const inside = [0, 1, 2].map((offset) =>
    Buffer.concat([Buffer.alloc(offset), bytes])
      .toString('base64')
      .slice(Math.ceil((offset * 4) / 3), Math.floor(((offset + bytes.length) * 4) / 3)),
  );
  const forms = [bytes.toString('base64').replace(/=+$/, ''), ...inside];
  return [...new Set([...forms, ...forms.map((form) => form.replaceAll('+', '-').replaceAll('/', '_'))])];
}

export function decoded(text: string): string {
  return unlessThrown(() => decodeURIComponent(text)) ?? text;
}
