/** A mistake in how Amarillo is used, as opposed to a failure that a test simulates. */
export class AmarilloError extends Error {
  override readonly name = 'AmarilloError';

  /** The message without `detail`, which may hold file paths and so never goes into a response. */
  readonly summary: string;

  constructor(summary: string, options: { detail?: string; cause?: unknown } = {}) {
    super(
      `[amarillo] ${summary}${options.detail ? `\n${options.detail}` : ''}`,
      'cause' in options ? { cause: options.cause } : undefined,
    );
    this.summary = `[amarillo] ${summary}`;
  }
}

/** By name, since the CJS and ESM builds may both be loaded. */
export function isAmarilloError(value: unknown): value is AmarilloError {
  return isError(value) && value.name === 'AmarilloError';
}

/** `instanceof` alone misses errors made outside Jest's sandbox. */
export function isError(value: unknown): value is Error {
  return (
    typeof value === 'object' && (value instanceof Error || Object.prototype.toString.call(value) === '[object Error]')
  );
}

export function messageOf(thrown: unknown): string {
  return isError(thrown) ? thrown.message : String(thrown);
}

/** graphql takes only an `Error` of this realm for a field's failure. */
export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(messageOf(thrown));
}
