import type { ServerResponse } from 'node:http';
import type { HttpResponse } from './messages';

const HEARTBEAT_INTERVAL = 12_000;

/** Writes an answer, and resolves after its last part. */
export async function send(
  response: ServerResponse,
  { status, headers, body, parts, heartbeat }: HttpResponse,
): Promise<void> {
  response.statusCode = status;
  // The same request gets another answer at the next step. With `no-transform`, no compressor keeps a part back.
  const all = {
    'cache-control': parts ? 'no-store, no-transform' : 'no-store',
    'x-content-type-options': 'nosniff',
    ...headers,
  };
  for (const [name, value] of Object.entries(all)) response.setHeader(name, value);
  if (!parts) return void response.end(body);
  response.once('close', () => void parts.return?.());
  const timer = heartbeat && setInterval(() => response.write(heartbeat), HEARTBEAT_INTERVAL);
  try {
    for await (const part of parts) response.write(part);
  } finally {
    clearInterval(timer);
  }
  response.end();
}
