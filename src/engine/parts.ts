import { type Fields, isRecord } from '../support/values';
import type { Result } from './answers';

export type Path = readonly (string | number)[];

export interface Patch extends Pick<Result, 'errors'> {
  path: Path;
  label?: string;
  data?: Fields | null;
  items?: unknown[] | null;
}

export type LaterParts = AsyncGenerator<Result & { hasNext: boolean; incremental?: Patch[] }>;

/** The one result that parts by path add up to. */
export async function joined(first: Result, rest: LaterParts): Promise<Result> {
  const errors = [...(first.errors ?? [])];
  for await (const { incremental = [] } of rest) {
    for (const { path, data, items, errors: own = [] } of incremental) {
      errors.push(...own);
      const place = (items ? path.slice(0, -1) : path).reduce(
        (holder, key) => (holder as Fields | null)?.[key],
        first.data,
      );
      if (items && Array.isArray(place)) place.splice(path.at(-1) as number, items.length, ...items);
      else merge(place, data);
    }
  }
  return { data: first.data, errors: errors.length > 0 ? errors : undefined };
}

function merge(place: unknown, patch: unknown): void {
  if (Array.isArray(place) && Array.isArray(patch)) patch.forEach((item, index) => merge(place[index], item));
  if (!isRecord(place) || !isRecord(patch)) return;
  for (const [key, value] of Object.entries(patch)) {
    if (Object.hasOwn(place, key)) merge(place[key], value);
    else place[key] = value;
  }
}
