import { conventionFilesOf } from '../graph/conventionFiles';
import { isCodeFile } from '../graph/graphFiles';
import { codeFilesOf, type ProjectOnDisk, projectOnDisk } from '../graph/projectOnDisk';
import { host } from '../host/node';
import { anyValue, checkOptions } from '../support/checkOptions';
import { unlessThrown } from '../support/unlessThrown';
import { type MockFile, readMockFiles } from './mockFiles';
import { makesInstances, type ModuleSyntax, moduleSyntax, type SyntaxNode } from './moduleSyntax';
import { projectModule } from './projectModule';
import { pathsOfSchema } from './schemaPaths';
import { checkedServeOptions, type HostServer, serveIn, type ServeOptions } from './serve';

/** A Vite plugin. Its hooks are left out of the type, so that it fits any version of Vite. */
export interface AmarilloPlugin {
  name: string;
}

/** The options of the plugin. */
export interface AmarilloPluginOptions {
  /** The path at which the dev server answers GraphQL, as `amarillo serve` does. */
  serve?: string | ServeOptions;
}

/** The parts of Vite's and Vitest's objects that the plugin uses. */
interface ViteConfig {
  root: string;
  command: string;
  test?: { browser?: { enabled?: boolean } };
}

interface DevServer extends HostServer {
  watcher: {
    add(paths: string[]): unknown;
    on(event: 'all', listener: (event: string, path: string) => void): unknown;
  };
  moduleGraph: { getModuleById(id: string): object | undefined; invalidateModule(module: object): void };
}

interface PluginContext {
  environment?: { config: { optimizeDeps: { entries?: string | string[] } } };
  addWatchFile(path: string): void;
  load(module: { id: string }): Promise<unknown>;
  parse(code: string): SyntaxNode;
  resolve(source: string, importer: string): Promise<{ id: string } | null>;
}

const PREFIX = 'virtual:amarillo-project/';

/** A file with this query is compiled as usual, so that its syntax can be read, and is then dropped without being run. */
const SYNTAX_ONLY = '?amarillo-syntax';

const withSlashes = (path: string): string => path.replaceAll('\\', '/');
const asGlob = (path: string): string => withSlashes(path).replace(/[()[\]{}!*?]/g, '\\$&');

/**
 * Gives Vitest and any Vite build the project's settings, graphs and schema files, and reloads them when they change.
 *
 * @example
 * export default defineConfig({ plugins: [amarillo()] });
 */
export function amarillo(options: AmarilloPluginOptions = {}): AmarilloPlugin {
  checkOptions('amarillo()', options, { serve: anyValue });
  const serve = options.serve === undefined ? undefined : checkedServeOptions(options.serve);
  const disk = host.disk!;
  const { dirname, relative, resolve } = disk.paths;
  let config: ViteConfig;
  const projectModules = new Set<string>();
  const syntaxes = new Map<string, ModuleSyntax>();
  const watched = new Set<string>();
  let server: DevServer | undefined;

  const hasDisk = (): boolean => Boolean(process.env.VITEST) && !config.test?.browser?.enabled;
  const projectIn = (folder: string): ProjectOnDisk =>
    projectOnDisk(disk, folder, { mockPath: host.environmentVariable('AMARILLO_MOCK_PATH') });
  const isInside = (path: string, folder: string): boolean => !relative(folder, path).startsWith('..');

  function watch(project: ProjectOnDisk): string[] {
    const { settings, folders: mockFolders } = project;
    const paths = [
      settings?.file ?? resolve(config.root, 'package.json'),
      ...pathsOfSchema(disk, project),
      ...(settings ? conventionFilesOf(disk, dirname(settings.file), settings.conventions) : []),
      ...mockFolders.map(({ path }) => path!),
    ];
    for (const path of paths) watched.add(path);
    server?.watcher.add(paths);
    return paths;
  }

  function mockFilesOf(project: ProjectOnDisk, context: PluginContext): Promise<MockFile[]> {
    return readMockFiles(codeFilesOf(disk, project).map(withSlashes), {
      hasBuiltIns: hasDisk(),
      syntaxOf: (path) => context.load({ id: path + SYNTAX_ONLY }).then(() => syntaxes.get(path + SYNTAX_ONLY)!),
      resolve: async (source, importer) => (await context.resolve(source, importer).catch(() => null))?.id,
    });
  }

  const plugin = {
    name: 'amarillo',
    enforce: 'post',
    // An import that is only found once the page runs would make Vite bundle again, and reload in the middle.
    config: () => (process.env.VITEST ? {} : { optimizeDeps: { include: ['amarillo'] } }),
    configResolved: (resolved: ViteConfig) => void (config = resolved),

    /** The same goes for the packages that graphs import. A file that cannot be loaded would fail Vite's whole search for them. */
    async buildStart(this: PluginContext) {
      const optimizeDeps = server && !hasDisk() ? this.environment?.config.optimizeDeps : undefined;
      // With no entries Vite searches an app's pages, where a reload does no harm. A bad setting is reported later.
      const project = optimizeDeps?.entries && unlessThrown(() => projectIn(config.root));
      if (!project) return;
      const graphs = (await mockFilesOf(project, this)).filter(({ whyNoGraph, fault }) => !whyNoGraph && !fault);
      optimizeDeps.entries = [optimizeDeps.entries!, graphs.map(({ path }) => asGlob(path))].flat();
    },

    async transform(this: PluginContext, code: string, id: string) {
      if (id.endsWith(SYNTAX_ONLY)) {
        syntaxes.set(id, moduleSyntax(this.parse(code)));
        return { code: 'export {};', map: null };
      }
      const isOfApp = !id.includes('/node_modules/') || /amarillo\/dist\/esm\/preview\.mjs/.test(id);
      const isCode = !id.startsWith('\0') && !/\.(html|css|md|json)($|\?(?!html-proxy))/.test(id);
      if (!isOfApp || !isCode || !/["'`]amarillo["'`/]/.test(code)) return null;
      // Code that a later plugin has yet to compile gets the project, in case.
      if (unlessThrown(() => makesInstances(moduleSyntax(this.parse(code)))) === false) return null;

      const path = id.replace(/\?.*/, '');
      const project = projectIn(hasDisk() ? dirname(path) : config.root);
      const isInMockFolder = project.folders.some((folder) => folder.path === dirname(resolve(path)));
      // The project imports its graphs, so they and their helpers must not import it.
      if (isInMockFolder && (await mockFilesOf(project, this)).some((each) => !each.whyNoGraph && each.files.has(path)))
        return null;
      const folder = hasDisk() && project.settings ? dirname(project.settings.file) : config.root;
      const name = Buffer.from(`./${relative(config.root, folder)}`).toString('base64url');
      // At the end, where it moves no line. Imports run before the rest wherever they stand.
      return { code: `${code}\nimport '${PREFIX}${name}';\n`, map: null };
    },

    resolveId: (id: string) => (id.startsWith(PREFIX) ? `\0${id}` : null),

    async load(this: PluginContext, id: string) {
      if (id.endsWith(SYNTAX_ONLY)) return disk.readText(id.slice(0, -SYNTAX_ONLY.length));
      if (!id.startsWith(`\0${PREFIX}`)) return null;
      projectModules.add(id);
      const folder = Buffer.from(id.slice(PREFIX.length + 1), 'base64url').toString();
      const project = projectIn(resolve(config.root, folder));
      const paths = watch(project);
      const files = await mockFilesOf(project, this);
      // An edit can make a graph of a file that is none, or mend one.
      const code = files.flatMap((each) => [...each.files]);
      for (const path of server ? code : [...code, ...paths.filter((each) => disk.kindOf(each))])
        this.addWatchFile(path);
      return projectModule(disk, project, files, { hasDisk: hasDisk(), isBuild: config.command === 'build' });
    },

    configureServer(devServer: DevServer) {
      server = devServer;
      if (serve && !process.env.VITEST) serveIn(devServer, serve);
      devServer.watcher.on('all', (event, path) => {
        // Vite follows a change to code by itself.
        const matters =
          watched.has(path) || /\.(graphqls?|gql|json)$/i.test(path) || (isCodeFile(path) && event !== 'change');
        if (!matters || ![...watched].some((each) => isInside(path, each))) return;
        for (const id of projectModules) {
          const module = devServer.moduleGraph.getModuleById(id);
          if (module) devServer.moduleGraph.invalidateModule(module);
        }
        devServer.ws.send({ type: 'full-reload' });
      });
    },

    /** No test imports a schema file, so Vitest must be told that a change to one concerns them. */
    configureVitest({ vitest }: { vitest: { config: { forceRerunTriggers: string[] } } }) {
      const paths = watch(projectIn(config.root)).map(asGlob);
      vitest.config.forceRerunTriggers.push(
        ...paths.flatMap((path) => [path, `${path}/**/*.{graphql,graphqls,gql,json}`]),
      );
    },
  };
  return plugin;
}

export type { ServeOptions } from './serve';
export default amarillo;
