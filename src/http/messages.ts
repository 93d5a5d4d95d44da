import type { CursorStore } from '../cursor/CursorStore';
import { problemAnswer } from '../engine/answers';
import type { EngineRequest } from '../engine/messages';
import { AmarilloError } from '../support/AmarilloError';

export interface HttpRequest {
  method: string;
  url: string;
  /** With lower-case names. */
  headers: Record<string, string>;
  /** Text, a form, or what a body parser made of it. */
  body: unknown;
  /** Its body was a form, and is now the operations in it. */
  isUpload?: boolean;
  store?: CursorStore;
  batch?: EngineRequest['batch'];
  signal?: AbortSignal;
}

export interface HttpResponse {
  status: number;
  headers: Record<string, string>;
  body: string;
  /** In place of `body`, for an answer in parts or a stream of events. */
  parts?: AsyncIterableIterator<string>;
  /** A part that says nothing, for a connection that would otherwise be closed as idle. */
  heartbeat?: string;
}

export function errorResponse(status: number, message: string): HttpResponse {
  const { headers, body } = problemAnswer(new AmarilloError(message));
  return { status, headers, body };
}

/** A request that cannot be read, which is the client's fault. */
export class BadRequest extends Error {}
