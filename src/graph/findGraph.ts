import type { MockFolder } from '../host/Host';
import { host } from '../host/node';
import { isTypeDefs } from '../schema/typeDefs';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { BoundedCache } from '../support/BoundedCache';
import { didYouMean } from '../support/nearest';
import { show, showNames } from '../support/show';
import { isRecord, own } from '../support/values';
import { configuration } from './configure';
import { chooseFile, graphNameOfFile, isCodeFile } from './graphFiles';
import { type LoadedGraph, loadGraph } from './loadGraph';

const GLOB_ADVICE = "configure({ graphs: import.meta.glob('../mocks/*.ts', { eager: true }) })";

/** How to get each graph that was found in a folder, so that only its first instance lists the folder or reads a schema. */
const foundInFolders = new BoundedCache<() => LoadedGraph>(256);

/** A name is only compared with known names. It never becomes part of a path. */
export function findGraph(name: string): LoadedGraph | undefined {
  const graphs = configuration.graphs ?? {};
  const key = Object.hasOwn(graphs, name) ? name : fileNamed(name, Object.keys(graphs));
  if (key !== undefined) return loadGraph(name, graphIn(name, graphs[key]));

  const folder = mockFolder();
  return folder && findInFolder(name, folder);
}

function findInFolder(name: string, folder: MockFolder): LoadedGraph | undefined {
  const key = `${folder.path}\0${name}`;
  const known = foundInFolders.get(key);
  if (known) return known();

  const fileName = fileNamed(name, folder.listFiles());
  if (fileName === undefined) return undefined;
  // Code is asked for each time, as the test runner may have reset its modules.
  const schemaAlone = isCodeFile(fileName) ? undefined : { typeDefs: readSchema(name, folder, fileName) };
  const load = (): LoadedGraph => loadGraph(name, schemaAlone ?? graphIn(name, loadCode(name, folder, fileName)));
  const graph = load();
  foundInFolders.set(key, load);
  return graph;
}

/** Lists the known names between `opening` and `closing`. `extraNames` are graphs that only the instance knows. */
export function unknownGraph(name: string, extraNames: string[], opening: string, closing: string): AmarilloError {
  const folder = mockFolder();
  const configured = Object.keys(configuration.graphs ?? {}).map((key) => graphNameOfFile(key) ?? key);
  const inFolder = (folder?.listFiles() ?? []).flatMap((fileName) => graphNameOfFile(fileName) ?? []);
  const known = [...new Set([...extraNames, ...configured, ...inFolder])].sort();
  const list = known.length > 0 ? `Known graphs: ${showNames(known)}.` : 'No graphs are known.';
  return new AmarilloError(`${opening}${didYouMean(name, known)} ${list}${closing}`, {
    detail: folder
      ? `Graphs come from configure({ graphs }) and from the mock folder, ${folder.path}. Move that with configure({ mockPath }) or AMARILLO_MOCK_PATH.`
      : `A bundle has no mock folder. Register graphs with ${GLOB_ADVICE}.`,
  });
}

function mockFolder(): MockFolder | undefined {
  return host.openFolder(configuration.mockPath ?? host.environmentVariable('AMARILLO_MOCK_PATH') ?? 'mocks');
}

function fileNamed(name: string, paths: string[]): string | undefined {
  const wanted = name.normalize();
  return chooseFile(
    name,
    paths.filter((path) => graphNameOfFile(path) === wanted),
  );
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
    const advice = /\.[cm]?tsx?$/i.test(fileName)
      ? ` If nothing here compiles TypeScript: in Vitest, call ${GLOB_ADVICE} in a set-up file; in Node, start it with "--import tsx", or write the graph as .js.`
      : '';
    throw new AmarilloError(`Graph ${show(name)}: loading ${show(fileName)} failed.${advice}`, {
      detail: `Cause: ${messageOf(cause)}`,
      cause,
    });
  }
}

function readSchema(name: string, folder: MockFolder, fileName: string): unknown {
  const text = folder.readText(fileName);
  const where = `Graph ${show(name)}: ${show(fileName)}`;
  if (text.trim() === '') throw new AmarilloError(`${where} is empty. Put the schema in it.`);
  if (!/\.json$/i.test(fileName)) {
    if (!/^\s*\{\s*"/.test(text)) return text;
    throw new AmarilloError(`${where} holds JSON, not SDL. If it is an introspection result, rename it to .json.`);
  }
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new AmarilloError(
      `${where} is not valid JSON (${messageOf(cause)}). Download the introspection result again or, if it is SDL, rename it to .graphql.`,
    );
  }
}
