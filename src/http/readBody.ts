import type { IncomingMessage } from 'node:http';
import type { Eventually } from '../support/eventually';
import { isMultipart } from './uploads';

export const TOO_LARGE: unique symbol = Symbol('too large');

/** The body as text, or as a parser in front left it, or `TOO_LARGE`. */
export async function readBody(request: IncomingMessage & { body?: unknown }, limit: number): Promise<unknown> {
  if (Number(request.headers['content-length']) > limit) return TOO_LARGE;
  // Express 4's parsers set `body` even where they read nothing, so only the stream can tell.
  const body = request.readableEnded ? request.body : await readStream(request, limit);
  // A chunked body has no length to go by.
  if (body === request.body && !request.headers['content-length'] && sizeOf(body) > limit) return TOO_LARGE;
  return ArrayBuffer.isView(body) ? decodeBody(body, request.headers) : body;
}

/** Text, or a form. */
export function decodeBody(bytes: ArrayBufferView, given: { 'content-type'?: string }): Eventually<string | FormData> {
  const headers = { 'content-type': given['content-type'] ?? '' };
  if (!isMultipart(headers)) return new TextDecoder().decode(bytes);
  // An empty form is refused with a message that says what one needs.
  return new Response(bytes as BodyInit, { headers }).formData().catch(() => new FormData());
}

function sizeOf(parsed: unknown): number {
  if (ArrayBuffer.isView(parsed)) return parsed.byteLength;
  try {
    return Buffer.byteLength(typeof parsed === 'string' ? parsed : (JSON.stringify(parsed) ?? ''));
  } catch {
    // It is nested too deeply, which `maxDepth` refuses.
    return 0;
  }
}

function readStream(request: IncomingMessage, limit: number): Promise<Buffer | typeof TOO_LARGE> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer | string) => {
      size += Buffer.byteLength(chunk);
      // The rest is read and dropped, so that the client gets to see the answer.
      if (size > limit) resolve(TOO_LARGE);
      else chunks.push(Buffer.from(chunk));
    });
    request.once('end', () => resolve(Buffer.concat(chunks)));
    request.once('error', reject);
  });
}
