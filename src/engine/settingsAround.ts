import type { ConventionsLayer } from '../conventions/Lines';
import { configuration } from '../graph/configure';
import type { LoadedGraph } from '../graph/loadGraph';
import type { Project } from '../graph/Project';
import type { DatabaseAt } from '../store/tables/statedTables';
import { show } from '../support/show';
import { unlessThrown } from '../support/unlessThrown';
import { loadConventions } from './loadExtras';
import { type EngineOptions, graphNameOf } from './options';

/** The conventions and the tables that a graph is given, from the project's to the nearest. */
export function settingsAround(
  name: string,
  graph: LoadedGraph,
  options: EngineOptions,
  projectNow: () => Project,
): { layers: ConventionsLayer[]; databases: DatabaseAt[] } {
  // A graph that is given whole needs no project, so a broken setting must not fail it.
  const project = unlessThrown(projectNow);
  const ofProject = project?.conventions() ?? [];
  const nearer = [configuration, graph, options];
  const hasSettings =
    ofProject.length > 0 || project?.database || nearer.some((each) => each.conventions ?? each.database);
  if (!hasSettings) return { layers: [], databases: [] };

  const isShared = graph.typeDefs !== unlessThrown(() => project?.schema());
  const inManifest = { where: '"amarillo" in package.json', isShared };
  const places = [
    { where: 'configure()', isShared },
    { where: `Graph ${show(name)}`, isShared: false },
    { where: `The options for graph ${show(name)}`, isShared: false, isForOtherGraph: name !== graphNameOf(options) },
  ];
  const layers = [
    ...ofProject.map((entry) => ({
      ...inManifest,
      ...('file' in entry && { where: `The file ${show(entry.file)}`, isFile: true }),
      conventions: loadConventions().conventionsIn(entry),
    })),
    ...places.map((place, index) => ({ ...place, conventions: nearer[index]!.conventions })),
  ];
  return {
    layers: layers.flatMap(({ where, conventions, ...rest }) =>
      conventions ? { ...rest, where: `${where}, conventions`, conventions } : [],
    ),
    databases: [
      { ...inManifest, database: project?.database },
      ...places.map((place, index) => ({ ...place, database: nearer[index]!.database })),
    ],
  };
}
