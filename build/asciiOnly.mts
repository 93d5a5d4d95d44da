const NOT_ASCII = /[\u0080-\uffff]/g;

/** An escape would mean something else after a backslash, and in a raw template. */
const CANNOT_BE_ESCAPED = /\\[\u0080-\uffff]|String\.raw`[^`]*[\u0080-\uffff]/;

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/**
 * Writes each character beyond ASCII as an escape. One such character makes V8 hold a whole file in two bytes for each
 * character, and Jest decodes and compiles our files again for every test file.
 */
export const asciiOnly = {
  name: 'ascii-only',
  generateBundle(_options: unknown, files: Record<string, { type: string; code?: string }>): void {
    for (const [name, file] of Object.entries(files)) {
      if (!name.endsWith('.cjs')) continue;
      const [unsafe] = CANNOT_BE_ESCAPED.exec(file.code!) ?? [];
      if (unsafe) throw new Error(`${name} has ${JSON.stringify(unsafe)}. Write its last character as an escape.`);
      file.code = file.code!.replace(NOT_ASCII, escaped);
    }
  },
};
