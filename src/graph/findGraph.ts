import { jestState } from '../host/testFile';
import { adviceOnLocation, isTypeDefs, type SchemaFiles } from '../schema/typeDefs';
import { AmarilloError, isError, messageOf } from '../support/AmarilloError';
import { didYouMean } from '../support/nearest';
import { once } from '../support/once';
import { show, showNames } from '../support/show';
import { type Fields, isRecord, own } from '../support/values';
import { configuration } from './configure';
import { chooseFile, graphNameOfFile } from './graphFiles';
import { type LoadedGraph, loadGraph } from './loadGraph';
import { type MockFolder, preloaded, type Project } from './Project';

export const DEFAULT_GRAPH = 'default';

export const CHOOSE_A_GRAPH =
  'Pass the graph option, or write "amarillo": { "schema": "schema.graphql" } in package.json.';

const PLUGIN_ADVICE = `add amarillo() from "amarillo/vite" to the plugins of its configuration`;

/** A graph that is its schema and nothing else. */
const graphOfSchema = once((typeDefs: SchemaFiles) => ({ typeDefs }));

/** The file of each graph that was found, so that only its first instance lists the folder. */
const codeFilesIn = once((_folder: MockFolder) => new Map<string, string>());

/** `projectNow` is only asked when need be, so that a broken setting does not fail a graph that is given whole. */
export function findGraph(name: string, projectNow: () => Project): LoadedGraph | undefined {
  const load = (graph: unknown): LoadedGraph => loadGraphOfProject(name, graph, projectNow);
  const graphs = configuration.graphs ?? {};
  const keys = Object.keys(graphs);
  // Code wins over a schema of the same name, which it takes or imports.
  const key = Object.hasOwn(graphs, name) ? name : (chooseFile(name, keys, 'code') ?? chooseFile(name, keys, 'schema'));
  if (key !== undefined) return load(graphIn(name, graphs[key]));

  const project = projectNow();
  for (const folder of project.folders) {
    const fileName = codeFilesIn(folder).get(name) ?? chooseFile(name, folder.codeFiles(), 'code');
    if (fileName !== undefined) {
      // Code is asked for each time, as the test runner may have reset its modules.
      const graph = load(graphIn(name, loadCode(name, folder, fileName)));
      codeFilesIn(folder).set(name, fileName);
      return graph;
    }
    const schema = folder.schemaOf(name, true);
    if (schema) return load(graphOfSchema(schema));
  }
  const schema = name === DEFAULT_GRAPH ? project.schema() : undefined;
  return schema && load(graphOfSchema(schema));
}

export function loadGraphOfProject(name: string, graph: unknown, projectNow: () => Project): LoadedGraph {
  return loadGraph(name, graph, () => findSchema(name, projectNow));
}

/** The schema of a graph that has no `typeDefs`: the one of its own name, or else the project's. */
function findSchema(name: string, projectNow: () => Project): unknown {
  const graphs = configuration.graphs ?? {};
  const key = chooseFile(name, Object.keys(graphs), 'schema');
  const configured = key === undefined ? undefined : (graphIn(name, graphs[key]) as Fields | undefined)?.typeDefs;
  if (configured !== undefined) return configured;
  const project = projectNow();
  for (const folder of project.folders) {
    const schema = folder.schemaOf(name, false);
    if (schema) return schema;
  }
  return project.schema();
}

export function graphNamesIn({ folders }: Project): string[] {
  const files = [...Object.keys(configuration.graphs ?? {}), ...folders.flatMap((folder) => folder.codeFiles())];
  const names = [
    ...files.map((file) => graphNameOfFile(file) ?? file),
    ...folders.flatMap((folder) => folder.schemaNames()),
  ];
  return [...new Set(names)].sort();
}

/** Lists the known names between `opening` and `closing`. `extraNames` are graphs that only the instance knows. */
export function unknownGraph(
  project: Project,
  name: string,
  extraNames: string[],
  opening: string,
  closing: string,
): AmarilloError {
  const { folders } = project;
  const known = [...new Set([...extraNames, ...graphNamesIn(project)])].sort();
  const list = known.length > 0 ? `Known graphs: ${showNames(known)}.` : 'No graphs are known.';
  const paths = folders.flatMap(({ path }) => path ?? []).join(' and ');
  const ofPath = /\.(graphqls?|gql|json)$/i.test(name)
    ? ` That is a file, not a graph's name. ${adviceOnLocation(name)}`
    : '';
  return new AmarilloError(`${opening}${ofPath || didYouMean(name, known)} ${list}${closing}`, {
    detail: paths
      ? `Graphs come from configure({ graphs }) and from the mock folder, ${paths}. Move that with "amarillo": { "mocks": … } in package.json, configure({ mockPath }) or AMARILLO_MOCK_PATH.`
      : folders.length > 0
        ? 'Graphs come from configure({ graphs }) and from the mock folder. Move that with "amarillo": { "mocks": … } in package.json.'
        : `A bundle has no mock folder. With Vite, ${PLUGIN_ADVICE}. Otherwise, register graphs with configure({ graphs }).`,
  });
}

/** The graph in a module: its default export, its exports as a whole, or a schema alone. */
function graphIn(name: string, exported: unknown): unknown {
  if (typeof exported === 'function') {
    throw new AmarilloError(
      `Graph ${show(name)} is a function, not a graph. If it comes from import.meta.glob, add { eager: true }.`,
    );
  }
  const inner = isRecord(exported) ? own(exported, 'default') : undefined;
  if (inner !== undefined) return graphIn(name, inner);
  return isTypeDefs(exported) ? { typeDefs: exported } : exported;
}

function loadCode(name: string, folder: MockFolder, fileName: string): unknown {
  try {
    return folder.loadModule(fileName);
  } catch (cause) {
    throw new AmarilloError(
      `Graph ${show(name)}: loading ${show(fileName)} failed.${adviceOnLoading(name, folder, fileName, cause)}`,
      {
        detail: `Cause: ${messageOf(cause)}`,
        cause,
      },
    );
  }
}

function adviceOnLoading(name: string, folder: MockFolder, fileName: string, cause: unknown): string {
  const told = isError(cause) ? `${cause.message}\n${cause.stack}` : '';
  if (/\.(graphqls?|gql)\b/i.test(told))
    return ` If it imports a .graphql file, leave typeDefs out instead: the graph then takes ${show(`${name}.graphql`)} from the mock folder, or the project's schema.`;
  if (/Must use import|ERR_REQUIRE_ESM/.test(told) && jestState())
    return ' It is an ES module, and those are loaded before the first test. Make the instance inside a test or a hook, or import the graph and pass it as an object.';
  const isCompiled = folder.compilesTypeScript ?? preloaded.modules ?? preloaded.project;
  return /\.[cm]?tsx?$/i.test(fileName) && !isCompiled
    ? ` If nothing here compiles TypeScript: in Vitest, ${PLUGIN_ADVICE}; in Node, start it with "--import tsx", or write the graph as .js.`
    : '';
}
