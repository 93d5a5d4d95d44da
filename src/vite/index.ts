import { isCodeFile } from '../graph/graphFiles';
import { projectOnDisk, type ProjectOnDisk } from '../graph/projectOnDisk';
import { host } from '../host/node';
import { projectModule } from './projectModule';

/** A Vite plugin. Its hooks are left out of the type, so that it fits any version of Vite. */
export interface AmarilloPlugin {
  name: string;
}

/** The parts of Vite's and Vitest's objects that the plugin uses. */
interface ViteConfig {
  root: string;
  test?: { browser?: { enabled?: boolean } };
}

interface DevServer {
  watcher: {
    add(paths: string[]): unknown;
    on(event: 'all', listener: (event: string, path: string) => void): unknown;
  };
  moduleGraph: { getModuleById(id: string): object | undefined; invalidateModule(module: object): void };
  ws: { send(message: { type: 'full-reload' }): void };
}

const PREFIX = 'virtual:amarillo-project';

/** Code that makes an instance. A graph's own file only needs `defineGraph`, and must not import itself in a circle. */
const MAKES_INSTANCES = /["']amarillo\/(?:react|http|migrate|storybook)["']|\bcreateAmarillo\b[^;]*["']amarillo["']/;

/**
 * Gives Vitest and any Vite build the project's settings, graphs and schema files, and reloads them when they change.
 *
 * @example
 * export default defineConfig({ plugins: [amarillo()] });
 */
export function amarillo(): AmarilloPlugin {
  const disk = host.disk!;
  const { dirname, resolve } = disk.paths;
  let config: ViteConfig;
  /** The folder that each module's project is found from. Its index is in the module's id, so no path gets into a bundle. */
  const folders: string[] = [];
  const watched = new Set<string>();
  let server: DevServer | undefined;

  const hasDisk = (): boolean => Boolean(process.env.VITEST) && !config.test?.browser?.enabled;
  const projectIn = (folder: string): ProjectOnDisk =>
    projectOnDisk(disk, folder, { mockPath: host.environmentVariable('AMARILLO_MOCK_PATH') });
  const isInside = (path: string, folder: string): boolean => !disk.paths.relative(folder, path).startsWith('..');

  function watch({ settings, schemaPaths, folders: mockFolders }: ProjectOnDisk): string[] {
    const ofSchema =
      schemaPaths?.entries.map((entry) => resolve(schemaPaths.folder, entry.replace(/(^!.*|[^/]*[*?{[].*)$/, ''))) ??
      [];
    const paths = [
      settings?.file ?? resolve(config.root, 'package.json'),
      ...ofSchema,
      ...mockFolders.map(({ path }) => path!),
    ];
    for (const path of paths) watched.add(path);
    server?.watcher.add(paths);
    return paths;
  }

  const plugin = {
    name: 'amarillo',
    enforce: 'post',
    // An import that is only found once the page runs would make Vite bundle again, and reload in the middle.
    config: () => (process.env.VITEST ? {} : { optimizeDeps: { include: ['amarillo'] } }),
    configResolved: (resolved: ViteConfig) => void (config = resolved),

    transform(code: string, id: string) {
      const isOfApp = !id.includes('/node_modules/') || /amarillo\/dist\/esm\/preview\.mjs/.test(id);
      if (
        !isOfApp ||
        id.startsWith('\0') ||
        /\.(html|css|md|json)($|\?(?!html-proxy))/.test(id) ||
        !MAKES_INSTANCES.test(code)
      )
        return null;
      const project = projectIn(hasDisk() ? dirname(id.replace(/\?.*/, '')) : config.root);
      if (project.folders.some(({ path }) => dirname(resolve(id)) === path)) return null;
      const folder = hasDisk() && project.settings ? dirname(project.settings.file) : config.root;
      if (!folders.includes(folder)) folders.push(folder);
      // At the end, where it moves no line. Imports run before the rest wherever they stand.
      return { code: `${code}\nimport '${PREFIX}/${folders.indexOf(folder)}';\n`, map: null };
    },

    resolveId: (id: string) => (id.startsWith(PREFIX) ? `\0${id}` : null),

    load(this: { addWatchFile(path: string): void }, id: string) {
      if (!id.startsWith(`\0${PREFIX}`)) return null;
      const project = projectIn(folders[Number(id.slice(id.lastIndexOf('/') + 1))] ?? config.root);
      const paths = watch(project);
      if (!server) for (const path of paths.filter((each) => disk.kindOf(each))) this.addWatchFile(path);
      return projectModule(disk, project, hasDisk());
    },

    configureServer(devServer: DevServer) {
      server = devServer;
      devServer.watcher.on('all', (event, path) => {
        // Vite follows a change to code by itself.
        const matters = /\.(graphqls?|gql|json)$/i.test(path) || (isCodeFile(path) && event !== 'change');
        if (!matters || ![...watched].some((each) => isInside(path, each))) return;
        for (const index of folders.keys()) {
          const module = devServer.moduleGraph.getModuleById(`\0${PREFIX}/${index}`);
          if (module) devServer.moduleGraph.invalidateModule(module);
        }
        devServer.ws.send({ type: 'full-reload' });
      });
    },

    /** No test imports a schema file, so Vitest must be told that a change to one concerns them. */
    configureVitest({ vitest }: { vitest: { config: { forceRerunTriggers: string[] } } }) {
      const paths = watch(projectIn(config.root)).map((path) =>
        path.replaceAll('\\', '/').replace(/[()[\]{}!*?]/g, '\\$&'),
      );
      vitest.config.forceRerunTriggers.push(
        ...paths.flatMap((path) => [path, `${path}/**/*.{graphql,graphqls,gql,json}`]),
      );
    },
  };
  return plugin;
}

export default amarillo;
