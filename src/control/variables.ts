import { isFile, isSameFile } from '../support/files';
import { show, showPath } from '../support/show';
import { hasMethod, isList, isMatch, isRecord, isRegExp, own } from '../support/values';

interface Comparison {
  /** Whether what was sent may hold nothing more than what is expected. */
  exact?: boolean;
  ignore?: readonly string[];
}

/** A plain name is ignored at any depth, and a dotted path only where it leads. List indexes do not count. */
export function isIgnored(path: readonly (string | number)[], ignore: readonly string[] = []): boolean {
  const names = path.filter((key) => typeof key === 'string');
  return ignore.some((entry) => entry === names.at(-1) || entry === names.join('.'));
}

/** How the variables that were sent differ from the expected ones, a line for each place. */
export function variableDifferences(
  expected: unknown,
  sent: unknown,
  comparison: Comparison = {},
  path: (string | number)[] = [],
): string[] {
  if (path.length > 0 && isIgnored(path, comparison.ignore)) return [];
  const differs = (): string[] => {
    const shown = (value: unknown): string => (value === undefined ? 'nothing' : show(value));
    return [`variables${showPath(path)}: expected ${shown(expected)}, but got ${shown(sent)}`];
  };
  const at = (key: string | number, expectedPart: unknown, sentPart: unknown): string[] =>
    variableDifferences(expectedPart, sentPart, comparison, [...path, key]);

  if (isList(expected)) {
    return isList(sent) && sent.length === expected.length
      ? expected.flatMap((item, index) => at(index, item ?? null, sent[index]))
      : differs();
  }
  if (hasMethod(expected, 'asymmetricMatch')) return expected.asymmetricMatch(sent) ? [] : differs();
  if (isRegExp(expected) && (typeof sent === 'string' || typeof sent === 'number'))
    return isMatch(expected, String(sent)) ? [] : differs();
  if (isFile(expected)) return isSameFile(expected, sent) ? [] : differs();
  // What was sent has crossed as JSON, so a Date is by now a string.
  if (hasMethod(expected, 'toJSON')) return variableDifferences(expected.toJSON(), sent, comparison, path);
  if (!isRecord(expected)) return expected === sent ? [] : differs();
  if (!isRecord(sent)) return differs();
  const keys = new Set([...Object.keys(expected), ...(comparison.exact ? Object.keys(sent) : [])]);
  return [...keys].flatMap((key) => at(key, own(expected, key), own(sent, key)));
}
