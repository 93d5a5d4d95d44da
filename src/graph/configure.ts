import { aBoolean, aName, anObject, checkOptions } from '../support/checkOptions';
import { shared } from '../support/shared';
import { anOnIgnored, type Conventions, type OnIgnored, someConventions } from './Conventions';
import { aDatabase, type Database } from './Database';
import { someSchemaPaths } from './settings';

/** Where graphs and the schema are found. It wins over the `amarillo` key of package.json. */
export interface Configuration {
  /** Graphs by name, or by path, as `import.meta.glob(pattern, { eager: true })` gives them. */
  graphs?: Readonly<Record<string, unknown>>;
  /** The mock folder. Default: `AMARILLO_MOCK_PATH`, else the project's `mocks`, else `mocks` in the working directory. */
  mockPath?: string;
  /** The schema's files, folders or globs, from the working directory. */
  schema?: string | readonly string[];
  /** Makes a schema behave like a working back end. */
  realistic?: boolean;
  /** Answers from related tables. Its tables merge over those in package.json. */
  database?: Database;
  /** What the schema cannot say of itself. They merge over those in package.json. */
  conventions?: Conventions;
  /** What to do when a mutation, a required argument or free text is ignored. */
  onIgnored?: OnIgnored;
}

export const configuration: Configuration = shared<Configuration>('configuration', () => ({}));

/**
 * Says where graphs are found by name. A key replaces its earlier value, and `undefined` clears it.
 *
 * @example
 * configure({ graphs: import.meta.glob('../mocks/*.ts', { eager: true }) });
 */
export function configure(options: Configuration): void {
  checkOptions('configure()', options, {
    graphs: anObject,
    mockPath: aName,
    schema: someSchemaPaths,
    realistic: aBoolean,
    database: aDatabase,
    conventions: someConventions,
    onIgnored: anOnIgnored,
  });
  Object.assign(configuration, options);
}
