import { Engine } from '../engine/Engine';
import type { GraphSession } from '../engine/GraphSession';
import type { EngineOptions, EngineSetup } from '../engine/options';
import { DEFAULT_GRAPH, findGraph, graphNamesIn } from '../graph/findGraph';
import type { Graph } from '../graph/Graph';
import { projectOnDisk } from '../graph/projectOnDisk';
import { host } from '../host/node';
import { AmarilloError } from '../support/AmarilloError';
import { show } from '../support/show';
import { moduleLoader } from './moduleLoader';
import { Watcher } from './Watcher';

/** Which project a command or the dev server is for. */
export interface ProjectChoice {
  folder: string;
  /** Files, folders or globs, in place of the project's schema. */
  schema?: readonly string[];
  /** The graph of a request that names none. */
  graph?: string;
  /** The bundler's, for the imports of graphs. */
  alias?: Record<string, string>;
}

interface OpenProject {
  graphNames: string[];
  newEngine(this: void, options?: Pick<EngineOptions, 'onProblem'>, setup?: Pick<EngineSetup, 'onCall'>): Engine;
}

/** Rows keep their dates through a reload. */
const STARTED_AT = Date.now();

/** Reads a project afresh. Unless its settings say otherwise, `database` is on and `now` is today. */
export function openProject(
  { folder, schema, graph: name, alias }: ProjectChoice,
  watcher = new Watcher(),
): OpenProject {
  const loadModule = moduleLoader(folder, alias, (path) => watcher.noteFile(path));
  const disk = { ...watcher.over(host.disk!), loadModule, compilesTypeScript: true };
  const stated = projectOnDisk(disk, folder, {
    mockPath: host.environmentVariable('AMARILLO_MOCK_PATH'),
    schema,
    schemaGivenBy: 'The command line',
    root: folder,
  });
  const project = {
    ...stated,
    database: stated.database ?? (stated.realistic === undefined || undefined),
    now: stated.now ?? STARTED_AT,
  };
  const projectNow = (): typeof project => project;
  const typeDefs = project.schema();
  const graphNames = graphNamesIn(project);
  if (!typeDefs && graphNames.length === 0) {
    throw new AmarilloError(
      'There is no schema. Write "amarillo": { "schema": "schema.graphql" } in package.json, or let "npx amarillo init" find it.',
    );
  }
  // A schema that is asked for wins over a default graph that has another.
  const isOverruled = schema && name === undefined && findGraph(DEFAULT_GRAPH, projectNow)?.typeDefs !== typeDefs;
  const graph = isOverruled ? ({ typeDefs } as Graph) : name;
  return {
    graphNames,
    newEngine: (options, setup) => new Engine({ ...options, graph }, { ...setup, projectNow, logLimit: 0 }),
  };
}

/** Such as `Graph "shop", under database`. */
export function describeGraph({ name, mode }: GraphSession): string {
  return `Graph ${show(name)}, ${mode ? `under ${mode}` : 'with neither database nor realistic'}`;
}
