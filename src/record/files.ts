import { existsSync, mkdirSync, renameSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { host } from '../host/node';

import { formatRecordings, parseRecordings, type Recordings } from './format';

const LOCK_RETRY = 10;

/** A lock is held for a few milliseconds, so one that stays this long was left by a killed run. */
const LOCK_PATIENCE = 2_000;

export function readRecordings(path: string): Recordings {
  return existsSync(path) ? parseRecordings(path, host.disk!.readText(path)) : new Map<string, never>();
}

/**
 * Changes a file as it is on disk now. Two projects or shards may run the same test file at once,
 * hence the lock. A reader sees the old file or the new one, never a part.
 */
export async function updateRecordings(path: string, change: (recordings: Recordings) => void): Promise<void> {
  const changed = (): { text: string; isEmpty: boolean } | undefined => {
    const recordings = readRecordings(path);
    const before = formatRecordings(recordings);
    change(recordings);
    const text = formatRecordings(recordings);
    return text === before ? undefined : { text, isEmpty: recordings.size === 0 };
  };
  if (!changed()) return;

  const lock = `${path}.lock`;
  mkdirSync(dirname(path), { recursive: true });
  await acquire(lock);
  try {
    const outcome = changed();
    if (outcome?.isEmpty) {
      rmSync(path);
    } else if (outcome) {
      const draft = `${lock}/${process.pid}`;
      writeFileSync(draft, outcome.text, { flush: true });
      renameSync(draft, path);
    }
  } finally {
    rmSync(lock, { recursive: true, force: true });
  }
}

/** Waits for a lock as a writer would, so that a live one is left to its holder. */
export async function removeIfStale(lock: string): Promise<void> {
  if (!existsSync(lock)) return;
  await acquire(lock);
  rmSync(lock, { recursive: true, force: true });
}

async function acquire(lock: string): Promise<void> {
  let holder: number | undefined;
  // Counted rather than timed, since the test's clock may be fake.
  for (let waited = 0; ; waited += LOCK_RETRY) {
    try {
      return mkdirSync(lock);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const current = statSync(lock, { throwIfNoEntry: false })?.ctimeMs;
    if (current !== holder) [holder, waited] = [current, 0];
    if (waited >= LOCK_PATIENCE) rmSync(lock, { recursive: true, force: true });
    await new Promise<void>((resolve) => host.startRealTimer(resolve, LOCK_RETRY));
  }
}

export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds something, or is gone already.
  }
}
