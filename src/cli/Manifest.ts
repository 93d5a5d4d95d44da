import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { host } from '../host/node';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { show } from '../support/show';
import { type Fields, isRecord } from '../support/values';

const FILE = 'package.json';

export interface Manifest {
  fields: Fields;
  /** Writes it back with this `amarillo` key, and with the indentation and line ends that it had. */
  write(settings: Fields): void;
}

/** The package.json of the working directory. */
export function readManifest(): Manifest {
  if (!existsSync(FILE))
    throw new AmarilloError(
      'There is no package.json here. Go to the folder of your project, or run "npm init" first.',
    );
  // The strict reading, since a byte that is not text would be lost on the way back.
  const text = host.disk!.readText(FILE);
  let fields: unknown;
  try {
    fields = JSON.parse(text);
  } catch (cause) {
    throw new AmarilloError(`package.json is not valid JSON (${messageOf(cause)}). Mend it first.`, { cause });
  }
  if (!isRecord(fields))
    throw new AmarilloError(`package.json must hold an object, but holds ${show(fields)}. Mend it first.`);
  const before = fields;
  return {
    fields,
    write(amarillo) {
      const json = JSON.stringify({ ...before, amarillo }, null, /^[ \t]+(?=")/m.exec(text)?.[0] ?? 2);
      const mark = readFileSync(FILE, 'utf8').startsWith('\uFEFF') ? '\uFEFF' : '';
      writeFileSync(FILE, mark + json.replaceAll('\n', /\r\n|\r|\n/.exec(text)?.[0] ?? '\n') + /\s*$/.exec(text)![0]);
    },
  };
}
