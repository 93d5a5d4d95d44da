import type { Disk } from '../host/Host';
import { AmarilloError } from '../support/AmarilloError';
import { aName, type Rule, rule } from '../support/checkOptions';
import { didYouMean } from '../support/nearest';
import { show } from '../support/show';
import { isRecord, toList } from '../support/values';
import { type Conventions, someConventions } from './Conventions';

/** The `conventions` of package.json: an object, the path of a JSON file, or a list of those in which the later wins. */
export type ConventionsSetting = Conventions | string | readonly (Conventions | string)[];

export const aConventionsSetting: Rule = rule(
  `${someConventions.expected}, the path of a JSON file, or an array of those`,
  (value) => toList(value).every((each) => isRecord(each) || aName.accepts(each)),
);

/** One entry of that setting. A file is given by its name in package.json, and by its text. */
export type ProjectConventions = { conventions: Conventions } | { file: string; text: string };

/** The absolute paths of the files that a setting names. They start from `folder`. */
export function conventionFilesOf(disk: Disk, folder: string, setting: ConventionsSetting = []): string[] {
  return toList(setting).flatMap((entry) => (typeof entry === 'string' ? disk.paths.resolve(folder, entry) : []));
}

export function readConventionsSetting(
  disk: Disk,
  folder: string,
  setting: ConventionsSetting,
  where: string,
): ProjectConventions[] {
  return toList(setting).map((entry) => {
    if (typeof entry !== 'string') return { conventions: entry };
    const path = disk.paths.resolve(folder, entry);
    if (disk.kindOf(path) !== 'file') {
      const names = disk.list(disk.paths.dirname(path)).filter((name) => name.endsWith('.json'));
      const advice = didYouMean(disk.paths.basename(path), names) || ' Write the path from that package.json.';
      throw new AmarilloError(`${where}: conventions names ${show(entry)}, which is no file.${advice}`, {
        detail: `Looked for ${path}.`,
      });
    }
    return { file: entry, text: disk.readText(path) };
  });
}
