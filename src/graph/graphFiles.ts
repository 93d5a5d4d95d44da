import { AmarilloError } from '../support/AmarilloError';
import { show, showNames } from '../support/show';

const CODE = /\.(?:[cm]?[jt]s|[jt]sx)$/i;
const SCHEMA = /\.(?:graphqls?|gql|json)$/i;
const NOT_A_GRAPH = /^\.|\.(?:d|test|spec)\.\w+$|^(?:package|tsconfig)\.json$/i;

/** A module with one of these among its exports is a graph as a whole. */
export const GRAPH_KEYS = [
  'typeDefs',
  'resolvers',
  'mocks',
  'deltas',
  'deltasCumulative',
  'advance',
  'realistic',
  'database',
  'conventions',
] as const;

export function isSchemaFile(fileName: string): boolean {
  return SCHEMA.test(fileName) && !NOT_A_GRAPH.test(fileName);
}

export function isCodeFile(fileName: string): boolean {
  return CODE.test(fileName);
}

/** The name of the graph that a file holds, or undefined if it holds none. */
export function graphNameOfFile(path: string): string | undefined {
  const fileName = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  if (NOT_A_GRAPH.test(fileName) || !(CODE.test(fileName) || SCHEMA.test(fileName))) return undefined;
  return fileName.slice(0, fileName.lastIndexOf('.')).normalize();
}

/** The one code file, or the one schema file, of a graph among some paths. Two of a kind are ambiguous. */
export function chooseFile(graphName: string, paths: readonly string[], kind: 'code' | 'schema'): string | undefined {
  const wanted = graphName.normalize();
  const best = paths.filter((path) => graphNameOfFile(path) === wanted && isCodeFile(path) === (kind === 'code'));
  if (best.length > 1) {
    throw new AmarilloError(
      `Graph ${show(graphName)} is ambiguous: ${showNames(best)} all have that name. Rename or remove all but one.`,
    );
  }
  return best[0];
}
