import { statSync } from 'node:fs';
import { isCodeFile, isSchemaFile } from '../graph/graphFiles';
import type { Disk } from '../host/Host';
import { unlessThrown } from '../support/unlessThrown';

/** Editors keep files of their own beside the ones that they edit. */
const matters = (name: string): boolean =>
  !name.startsWith('.') && (name.endsWith('/') || isCodeFile(name) || isSchemaFile(name));

/**
 * Notes what is read from a disk, and tells whether the same reads would now give something else. Asking again covers
 * globs, files that are yet to be made, and mounts that send no events.
 */
export class Watcher {
  private readonly reads = new Map<string, { look: () => string | undefined; seen: string | undefined }>();

  over(disk: Disk): Disk {
    return {
      ...disk,
      kindOf: (path) => (this.note(`kind ${path}`, () => disk.kindOf(path)), disk.kindOf(path)),
      list: (path) => (this.note(`list ${path}`, () => disk.list(path).filter(matters)), disk.list(path)),
      glob: (patterns, folder) => {
        this.note(`glob ${folder} ${patterns.join()}`, () => disk.glob(patterns, folder).sort());
        return disk.glob(patterns, folder);
      },
      readText: (path) => (this.noteFile(path), disk.readText(path)),
    };
  }

  noteFile(path: string): void {
    this.note(`file ${path}`, () => {
      const { mtimeMs, size } = statSync(path);
      return [mtimeMs, size];
    });
  }

  hasChanged(): boolean {
    return [...this.reads.values()].some(({ look, seen }) => look() !== seen);
  }

  /** Also watches what another does, from how it stands now. */
  takeOver(other: Watcher): void {
    for (const [name, { look }] of other.reads) if (!this.reads.has(name)) this.reads.set(name, { look, seen: look() });
  }

  private note(name: string, read: () => unknown): void {
    const look = (): string | undefined => JSON.stringify(unlessThrown(read));
    if (!this.reads.has(name)) this.reads.set(name, { look, seen: look() });
  }
}
