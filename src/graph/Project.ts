import type { SchemaFiles } from '../schema/typeDefs';
import { AmarilloError } from '../support/AmarilloError';
import { once } from '../support/once';
import { shared } from '../support/shared';
import type { ProjectConventions } from './conventionFiles';
import type { Settings } from './settings';

export interface MockFolder {
  /** The absolute path, if it is on a disk. For messages to the developer, never for a response. */
  path: string | undefined;
  codeFiles(): string[];
  /** The names of the graphs that have a schema file or folder. */
  schemaNames(): string[];
  /** With `isAlone`, the graph has no code, so a file of its name can be nothing but its schema. */
  schemaOf(graphName: string, isAlone: boolean): SchemaFiles | undefined;
  loadModule(fileName: string): unknown;
  compilesTypeScript?: boolean;
}

/** The settings that say how a project's graphs answer. */
export type AnswerSettings = Pick<Settings, 'realistic' | 'database' | 'now' | 'onIgnored'>;

export function answerSettingsIn({ realistic, database, now, onIgnored }: AnswerSettings = {}): AnswerSettings {
  return { realistic, database, now, onIgnored };
}

/** What a project's settings and files give. */
export interface Project extends AnswerSettings {
  schema(): SchemaFiles | undefined;
  /** Throws if a file of them cannot be read. */
  conventions(): readonly ProjectConventions[];
  /** In the order in which a graph is looked for. */
  folders: MockFolder[];
}

/** A value that was loaded ahead of time, or the reason why it could not be. */
export type Loaded<Value> = { value: Value } | { error: unknown };

/** A project as `amarillo/vite` puts it into a bundle. */
export interface BundledProject extends AnswerSettings {
  schema?: SchemaFiles;
  conventions: Loaded<readonly ProjectConventions[]>;
  modules: Record<string, Loaded<unknown>>;
  schemas: Record<string, Loaded<SchemaFiles>>;
}

interface Preloaded {
  /** Graph files, by absolute path, that `require` could not load. */
  modules?: Record<string, Loaded<unknown>>;
  project?: BundledProject;
}

/** The code that `amarillo/vite` generates fills this in by its name, without importing it. */
export const preloaded: Preloaded = shared<Preloaded>('preloaded', () => ({}));

export function valueOfLoaded<Value>(loaded: Loaded<Value>): Value {
  if ('value' in loaded) return loaded.value;
  throw typeof loaded.error === 'string' ? new AmarilloError(loaded.error) : (loaded.error as Error);
}

export const projectOfBundle = once(
  ({ schema, conventions, modules, schemas, ...settings }: BundledProject): Project => ({
    ...settings,
    schema: () => schema,
    conventions: () => valueOfLoaded(conventions),
    folders: [
      {
        path: undefined,
        codeFiles: () => Object.keys(modules),
        schemaNames: () => Object.keys(schemas),
        schemaOf: (name) => (Object.hasOwn(schemas, name) ? valueOfLoaded(schemas[name]!) : undefined),
        loadModule: (fileName) => valueOfLoaded(modules[fileName]!),
      },
    ],
  }),
);
