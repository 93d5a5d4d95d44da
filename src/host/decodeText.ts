import { AmarilloError } from '../support/AmarilloError';

/** Decodes UTF-8 or UTF-16 text, with or without a byte-order mark. Anything else is refused, not guessed. */
export function decodeText(bytes: Buffer, fileName: string, path: string): string {
  const refuse = (cause: string): never => {
    throw new AmarilloError(`The file "${fileName}" ${cause}. Save it as UTF-8.`, { detail: `File: ${path}` });
  };
  let text = decode(bytes, refuse);
  while (text.startsWith('\uFEFF')) text = text.slice(1);
  // The bytes are quicker to search, and UTF-8 has no other use for a zero.
  return bytes.includes(0) && text.includes('\0') ? refuse('holds NUL characters, so it is UTF-32 or not text') : text;
}

function decode(bytes: Buffer, refuse: (cause: string) => never): string {
  // Without a mark, UTF-16 shows in the zero half of the first character, which is ASCII in SDL and JSON.
  const littleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0;
  const bigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0;
  if (littleEndian || bigEndian) {
    if (bytes.length % 2 === 1) refuse('is UTF-16 that ends in the middle of a character');
    return (littleEndian ? bytes : bytes.swap16()).toString('utf16le');
  }
  const text = bytes.toString('utf8');
  // A replacement character that is really in the file comes out as the same bytes again.
  if (!text.includes('\uFFFD') || bytes.equals(Buffer.from(text))) return text;
  const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
  return refuse(`has a byte on line ${line} that is not UTF-8, and does not say which code page it uses`);
}
