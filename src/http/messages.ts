import type { CursorStore } from '../cursor/CursorStore';
import { JSON_TYPE } from '../engine/answers';

export interface HttpRequest {
  method: string;
  url: string;
  /** With lower-case names. */
  headers: Record<string, string>;
  /** Text, or what a body parser made of it. */
  body: unknown;
  store?: CursorStore;
  signal?: AbortSignal;
}

export interface HttpResponse {
  status: number;
  headers: Record<string, string>;
  body: string;
}

export function errorResponse(status: number, message: string): HttpResponse {
  const body = JSON.stringify({ errors: [{ message: `[amarillo] ${message}` }] });
  return { status, headers: { 'content-type': JSON_TYPE }, body };
}
