/** Where the user called us from, kept for an error that is only known later. */
export interface CallSite {
  stack?: string;
}

export function captureCallSite(publicFunction: (...args: never[]) => unknown): CallSite {
  const site = new Error();
  Error.captureStackTrace?.(site, publicFunction);
  return site;
}

/** Makes an error's stack start at the user's line. */
export function pointAt<Thrown extends Error>(error: Thrown, site: CallSite | undefined): Thrown {
  const frames = site?.stack?.split('\n').filter((line) => /^\s+at |^\S*@.*:\d+$/.test(line));
  if (frames?.length) error.stack = [`${error.name}: ${error.message}`, ...frames].join('\n');
  return error;
}
