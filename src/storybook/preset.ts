import { createRequire } from 'node:module';
import { join } from 'node:path';
import { AmarilloError } from '../support/AmarilloError';
import { isRecord } from '../support/values';
import { amarillo } from '../vite/index';

const OLDEST_STORYBOOK = 9;

function installedStorybook(): string | undefined {
  try {
    return (createRequire(join(process.cwd(), 'package.json'))('storybook/package.json') as { version: string })
      .version;
  } catch {
    return undefined;
  }
}

const version = installedStorybook();
if (version !== undefined && parseInt(version) < OLDEST_STORYBOOK) {
  throw new AmarilloError(
    `The addon needs Storybook ${OLDEST_STORYBOOK} or later, but this is ${version}. Upgrade it, or take "amarillo/storybook" out of addons and put <MockedAmarilloProvider> in a decorator.`,
  );
}

/**
 * Has Vite's dev server bundle the addon with the app's dependencies. Served raw, it would be a
 * second copy of Amarillo, and could not load Apollo's incremental handler.
 */
export const optimizeViteDeps: string[] = ['amarillo/storybook', 'react'];

/** Gives the stories the project's settings, graphs and schema files. */
export function viteFinal<Config extends { plugins?: unknown[] }>(config: Config): Config {
  const plugins = config.plugins ?? [];
  const isThere = plugins.flat(Infinity).some((plugin) => isRecord(plugin) && plugin.name === 'amarillo');
  return isThere ? config : { ...config, plugins: [...plugins, amarillo()] };
}
