import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { cached } from '../support/BoundedCache';
import { unlessThrown } from '../support/unlessThrown';
import { readRecordings, removeIfEmpty, removeIfStale, updateRecordings } from './files';
import type { RecordedCall, Recordings } from './format';

const FOLDER = '__recordings__';

/** The recordings of one test file: in one file, or in a folder with one for each test. Either layout is read. */
export class TestFileRecordings {
  private readonly folder: string;
  private readonly loaded = new Map<string, Recordings>();

  constructor(
    testFilePath: string,
    private readonly separateFiles: boolean,
  ) {
    this.folder = join(dirname(testFilePath), FOLDER, basename(testFilePath));
  }

  /** Where a test's calls are, or else where they would go. */
  find(key: string): { path: string; calls: RecordedCall[] | undefined } {
    const places = this.pathsFor(key).map((path) => ({
      path,
      calls: cached(this.loaded, path, () => readRecordings(path)).get(key),
    }));
    return places.find(({ calls }) => calls) ?? places[0]!;
  }

  /** The calls of every test, in whichever file they are. A damaged file must not keep the others from being saved. */
  all(): RecordedCall[] {
    return this.pathsEndingIn('.json').flatMap((path) =>
      [...(unlessThrown(() => readRecordings(path))?.values() ?? [])].flat(),
    );
  }

  /** A test with no calls loses its recording. */
  async save(callsByKey: Recordings): Promise<void> {
    const changes = new Map<string, Map<string, RecordedCall[]>>();
    // The new place is written before the old one is cleared.
    for (const place of [0, 1]) {
      for (const [key, calls] of callsByKey) {
        cached(changes, this.pathsFor(key)[place]!, () => new Map<string, RecordedCall[]>()).set(
          key,
          place === 0 ? calls : [],
        );
      }
    }
    for (const [path, change] of changes) {
      await updateRecordings(path, (recordings) => {
        for (const [key, calls] of change) {
          if (calls.length > 0) recordings.set(key, calls);
          else recordings.delete(key);
        }
      });
    }
    this.loaded.clear();
  }

  /** Changes the calls of every test, in whichever file they are. A test with none loses its recording. */
  async changeEach(change: (calls: RecordedCall[], key: string) => RecordedCall[] | undefined): Promise<void> {
    for (const path of this.pathsEndingIn('.json')) {
      await updateRecordings(path, (recordings) => {
        for (const [key, calls] of recordings) {
          const changed = change(calls, key);
          if (changed) recordings.set(key, changed);
          else recordings.delete(key);
        }
      });
    }
  }

  async keepOnly(keys: ReadonlySet<string>): Promise<void> {
    await this.removeStaleLocks();
    await this.changeEach((calls, key) => (keys.has(key) ? calls : undefined));
    removeIfEmpty(this.folder);
  }

  /** A run that was killed as it wrote leaves its lock, with its draft inside. */
  async removeStaleLocks(): Promise<void> {
    for (const lock of this.pathsEndingIn('.json.lock')) await removeIfStale(lock);
  }

  private pathsEndingIn(ending: string): string[] {
    const separate = existsSync(this.folder) ? readdirSync(this.folder).filter((name) => name.endsWith(ending)) : [];
    return [this.folder + ending, ...separate.map((name) => join(this.folder, name))];
  }

  private pathsFor(key: string): string[] {
    // A name is any text. The hash keeps apart those that differ only in case or in what is dropped here.
    const readable = key
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .slice(0, 60)
      .replace(/^-|-$/g, '');
    const own = join(
      this.folder,
      `${readable || 'test'}-${createHash('sha256').update(key).digest('hex').slice(0, 8)}.json`,
    );
    return this.separateFiles ? [own, `${this.folder}.json`] : [`${this.folder}.json`, own];
  }
}

/** Removes the recordings of the test files beside this one that no longer exist. */
export async function removeOrphans(testFilePath: string): Promise<void> {
  const testFolder = dirname(testFilePath);
  const folder = join(testFolder, FOLDER);
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const testFileName = /^(.+\.[cm]?[jt]sx?)(?:\.json(?:\.lock)?)?$/.exec(name)?.[1];
    if (testFileName === undefined || existsSync(join(testFolder, testFileName))) continue;
    await new TestFileRecordings(join(testFolder, testFileName), false).keepOnly(new Set());
  }
}
