/** A `File` or `Blob` of any realm. */
export function isFile(value: unknown): value is Blob & { name?: string } {
  const tag = typeof value === 'object' && (value as { [Symbol.toStringTag]?: string } | null)?.[Symbol.toStringTag];
  return tag === 'File' || tag === 'Blob';
}

/** A file that has crossed HTTP is another object, and its content cannot be read synchronously. */
export function isSameFile(expected: Blob & { name?: string }, sent: unknown): boolean {
  return isFile(sent) && sent.size === expected.size && (expected.name === undefined || sent.name === expected.name);
}

const FILE_MARK = '\0amarillo.file';

/** What is left of variables after they have crossed a wire: JSON, and the files that travel beside it. */
export function throughUpload<Value>(value: Value): Value {
  const files: Blob[] = [];
  const text = JSON.stringify(value, (_key, item: unknown) =>
    isFile(item) ? { [FILE_MARK]: files.push(item) - 1 } : item,
  );
  if (files.length === 0) return JSON.parse(text) as Value;
  return JSON.parse(
    text,
    (_key, item: { [FILE_MARK]?: number } | null) => files[item?.[FILE_MARK] ?? -1] ?? item,
  ) as Value;
}
