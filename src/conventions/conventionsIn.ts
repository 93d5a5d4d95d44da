import type { ProjectConventions } from '../graph/conventionFiles';
import type { Conventions } from '../graph/Conventions';
import { AmarilloError } from '../support/AmarilloError';
import { once } from '../support/once';
import { show } from '../support/show';
import { isRecord, parsedJson } from '../support/values';
import { firstFaultInJson } from './firstFaultInJson';

/** The conventions in one entry of the project's setting. A file is parsed once. */
export const conventionsIn = once((entry: ProjectConventions): Conventions =>
  'conventions' in entry ? entry.conventions : parseFile(entry.text, entry.file),
);

function parseFile(text: string, file: string): Conventions {
  const value = parsedJson(text);
  if (isRecord(value)) return value;
  if (value !== undefined)
    throw new AmarilloError(
      `The conventions in ${show(file)} must be an object, but are ${show(value)}. Start with {}.`,
    );
  const { line, column, found } = firstFaultInJson(text);
  throw new AmarilloError(
    `The conventions in ${show(file)} are not valid JSON: ${found} at line ${line}, column ${column} is out of place. JSON has no comments, no single quotes and no comma before a closing bracket.`,
  );
}
