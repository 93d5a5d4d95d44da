import { join } from 'node:path';
import { startNode } from './projects';

const startCommand = (folder, ...args) =>
  startNode(folder, [join(folder, 'node_modules/amarillo/dist/cjs/cli.cjs'), ...args]);

export const command = (folder, ...args) => startCommand(folder, ...args).ended;

/** `amarillo serve` on a free port. */
export async function startServe(folder, ...args) {
  const server = startCommand(folder, 'serve', '--port', '0', ...args);
  return { ...server, url: (await server.firstLine()).replace('Serving ', '') };
}
