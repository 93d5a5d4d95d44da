import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { projectWith, startNode } from './projects';
import { freePort } from './servers';

/** The admin example as a project of its own. */
export function adminProject(manifest = {}) {
  const folder = projectWith({ 'admin/package.json': JSON.stringify(manifest) });
  cpSync('examples', folder, { recursive: true, filter: (path) => !/tsconfig|node_modules/.test(path) });
  return join(folder, 'admin');
}

export async function startVite(folder, args = [], env = {}) {
  const port = await freePort();
  const vite = startNode(
    folder,
    [resolve('node_modules/vite/bin/vite.js'), '--port', port, '--strictPort', ...args],
    env,
  );
  await vite.printed(/Local:/);
  return { ...vite, origin: `http://127.0.0.1:${port}` };
}
