import type { Disk } from '../host/Host';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { aBoolean, aName, checkOptions, type Rule, rule, type Rules } from '../support/checkOptions';
import { show } from '../support/show';
import { unlessThrown } from '../support/unlessThrown';
import { isRecord, own, toList } from '../support/values';
import { aConventionsSetting, type ConventionsSetting } from './conventionFiles';
import { anOnIgnored, type OnIgnored } from './Conventions';
import { aDatabase, aMoment, type Database } from './Database';

/** The `amarillo` key of a package.json. */
export interface Settings {
  schema?: string | readonly string[];
  mocks?: string;
  realistic?: boolean;
  database?: Database;
  now?: string | number;
  conventions?: ConventionsSetting;
  onIgnored?: OnIgnored;
}

export interface FoundSettings extends Settings {
  /** The package.json. Its paths start from its folder. */
  file: string;
}

export const someSchemaPaths: Rule = rule(
  'a file, a folder or a glob, or an array of them, such as "schema/**/*.graphql"',
  (value) => toList(value).length > 0 && toList(value).every(aName.accepts),
);

const SETTING_RULES: Rules<Settings> = {
  schema: someSchemaPaths,
  mocks: rule('the path of the mock folder, such as "test/mocks"', aName.accepts),
  realistic: aBoolean,
  database: aDatabase,
  now: aMoment,
  conventions: aConventionsSetting,
  onIgnored: anOnIgnored,
};

/** The settings of the nearest package.json that has any, from the first of these folders that has one above it. */
export function findSettings(disk: Disk, folders: readonly string[]): FoundSettings | undefined {
  const { dirname, join } = disk.paths;
  const seen = new Set<string>();
  for (const start of folders) {
    for (let folder = start; !seen.has(folder); folder = dirname(folder)) {
      seen.add(folder);
      const settings = settingsIn(disk, join(folder, 'package.json'));
      if (settings) return settings;
    }
  }
  return undefined;
}

function settingsIn(disk: Disk, file: string): FoundSettings | undefined {
  if (disk.kindOf(file) !== 'file') return undefined;
  const where = `"amarillo" in ${show(disk.paths.relative('.', file))}`;
  // Node takes a stray byte that we would refuse.
  const text = unlessThrown(() => disk.readText(file)) ?? unlessThrown(() => disk.readLeniently(file)) ?? '';
  let manifest: unknown;
  try {
    manifest = JSON.parse(text);
  } catch (cause) {
    // A broken file with no settings is none of our business.
    if (/"amarillo"\s*:\s*\{/.test(text))
      throw new AmarilloError(
        `${where} cannot be read, as the file is not valid JSON (${messageOf(cause)}). Mend it.`,
        { cause },
      );
  }
  const settings = isRecord(manifest) ? manifest.amarillo : undefined;
  if (settings === undefined) return undefined;
  // In the settings themselves it would become a wrong value, so the strict reading reports it.
  if (JSON.stringify(settings).includes('\uFFFD')) disk.readText(file);
  if (!isRecord(settings)) {
    const schema = show(typeof settings === 'string' ? settings : 'schema.graphql');
    throw new AmarilloError(
      `${where} must be an object, but is ${show(settings)}. Write "amarillo": { "schema": ${schema} }.`,
    );
  }
  const meant = own<string>(
    { typeDefs: 'schema', mockPath: 'mocks' },
    Object.keys(settings).find((key) => !(key in SETTING_RULES)) ?? '',
  );
  checkOptions(where, settings, SETTING_RULES, meant ? ` Did you mean ${show(meant)}?` : '');
  return { ...settings, file };
}
