/** What `fetch` rejects with. The signals of older jsdom versions carry no reason. */
export function abortError(signal: AbortSignal): Error {
  return (signal.reason as Error | undefined) ?? new DOMException('This operation was aborted', 'AbortError');
}
