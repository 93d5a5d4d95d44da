import { show } from '../support/show';

/** One token of JSON, after any white space. */
const TOKEN =
  // eslint-disable-next-line no-control-regex -- JSON allows none of these in a string.
  /[ \t\r\n]*("(?:[^"\\\u0000-\u001f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|[{}[\],:])?/y;

type Expected = 'value' | 'value or end' | 'key' | 'key or end' | 'colon' | 'comma or end';

/** Where text stops being JSON. `JSON.parse` does not always say, and says it differently in each version of Node. */
export function firstFaultInJson(text: string): { line: number; column: number; found: string } {
  const closers: string[] = [];
  let expected: Expected | undefined = 'value';
  let position = 0;
  for (;;) {
    TOKEN.lastIndex = position;
    const [whole, token = ''] = TOKEN.exec(text)!;
    expected = token === '' ? undefined : after(expected, token, closers);
    if (!expected) return placeIn(text, position + whole.length - token.length);
    position += whole.length;
  }
}

/** What may follow a token. Undefined if the token itself may not stand here. `closers` has the brackets yet to come. */
function after(expected: Expected, token: string, closers: string[]): Expected | undefined {
  if (token === closers.at(-1) && expected.endsWith('or end')) {
    closers.pop();
    return 'comma or end';
  }
  if (expected === 'colon') return token === ':' ? 'value' : undefined;
  if (expected.startsWith('key')) return token.startsWith('"') ? 'colon' : undefined;
  if (expected === 'comma or end') {
    if (token !== ',' || closers.length === 0) return undefined;
    return closers.at(-1) === '}' ? 'key' : 'value';
  }
  if (token !== '{' && token !== '[') return /^[\]},:]/.test(token) ? undefined : 'comma or end';
  closers.push(token === '{' ? '}' : ']');
  return token === '{' ? 'key or end' : 'value or end';
}

function placeIn(text: string, position: number): { line: number; column: number; found: string } {
  const lines = text.slice(0, position).split(/\r\n|\r|\n/);
  const rest = /^.{0,20}/.exec(text.slice(position))![0];
  return {
    line: lines.length,
    column: lines.at(-1)!.length + 1,
    found: position < text.length ? show(rest) : 'the end of the file',
  };
}
