import { host } from '../host/node';
import { runningTestFile } from '../host/testFile';
import { BoundedCache, cached } from '../support/BoundedCache';
import { configuration } from './configure';
import { preloaded, type Project, projectOfBundle } from './Project';
import { projectOnDisk } from './projectOnDisk';

const NO_PROJECT: Project = { schema: () => undefined, conventions: () => [], folders: [] };

const projects = new BoundedCache<Project>(64);

/** The project of the running test file, or else of the working directory, or the one in this bundle. */
export function currentProject(): Project {
  const { disk } = host;
  if (preloaded.project) return projectOfBundle(preloaded.project);
  if (!disk) return NO_PROJECT;
  const overrides = {
    mockPath: configuration.mockPath ?? host.environmentVariable('AMARILLO_MOCK_PATH'),
    schema: configuration.schema,
  };
  const [testFile, workingDirectory] = [runningTestFile(), disk.paths.resolve('.')];
  const key = [testFile, workingDirectory, overrides.mockPath, overrides.schema].join('\0');
  return cached(projects, key, () =>
    projectOnDisk(disk, testFile === undefined ? workingDirectory : disk.paths.dirname(testFile), overrides),
  );
}
