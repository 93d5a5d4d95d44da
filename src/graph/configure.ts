import { aName, anObject, checkOptions } from '../support/checkOptions';
import { shared } from '../support/shared';

/** Where graphs are found by name. */
export interface Configuration {
  /** Graphs by name, or by path, as `import.meta.glob(pattern, { eager: true })` gives them. */
  graphs?: Readonly<Record<string, unknown>>;
  /** The mock folder. Default: `AMARILLO_MOCK_PATH`, else `mocks` in the working directory. */
  mockPath?: string;
}

export const configuration: Configuration = shared<Configuration>('configuration', () => ({}));

/**
 * Says where graphs are found by name. A key replaces its earlier value, and `undefined` clears it.
 *
 * @example
 * configure({ graphs: import.meta.glob('../mocks/*.ts', { eager: true }) });
 */
export function configure(options: Configuration): void {
  checkOptions('configure()', options, { graphs: anObject, mockPath: aName });
  Object.assign(configuration, options);
}
