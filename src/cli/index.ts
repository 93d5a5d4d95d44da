#!/usr/bin/env node
import { messageOf } from '../support/AmarilloError';
import { UsageError } from './Command';
import { run } from './commands';

// A pipe into `head` closes early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

run(process.argv.slice(2)).then(
  () => exit(0),
  (error: unknown) => {
    console.error(messageOf(error));
    exit(error instanceof UsageError ? 2 : 1);
  },
);

/** Ends once all is printed, whatever timers a graph or a config file has left running. */
function exit(code: number): void {
  process.stdout.write('', () => process.stderr.write('', () => process.exit(code)));
}
