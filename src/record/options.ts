import { URL as NodeUrl } from 'node:url';
import type { ApolloLink } from '@apollo/client/core';
import type { AnyMatcher } from '../control/matchers';
import { AmarilloError } from '../support/AmarilloError';
import { aBoolean, anyValue, checkOptions, checkValue, names, oneOf, rule, type Rules } from '../support/checkOptions';
import { hasMethod } from '../support/values';

/** The options of `autoRecord`. */
export interface RecordOptions {
  /** The real API: its URL, or a link to it. */
  upstream: ApolloLink | string | URL;
  /** Records only these operations, and leaves the rest to the graph. */
  match?: AnyMatcher;
  /** Variables that change between runs: names, or dotted paths. */
  ignoreVariables?: readonly string[];
  /** Records these tests again, by their own name or their full one. */
  recordTests?: readonly string[];
  /** Records every test again. */
  forceRecord?: boolean;
  /** Removes the recordings of tests that no longer exist. */
  cleanMocks?: boolean;
  /** Gives each test a file of its own. */
  separateFiles?: boolean;
  /** More names to redact, as a list or a pattern. A function replaces the default rule, and `false` turns it off. */
  redact?: readonly string[] | RegExp | ((name: string, isSecretByDefault: boolean) => boolean) | false;
}

function isHttpUrl(value: unknown): boolean {
  const text = hasMethod(value, 'toJSON') ? value.toJSON() : value;
  return typeof text === 'string' && /^https?:/i.test(text) && NodeUrl.canParse(text);
}

const RECORD_RULES: Rules<RecordOptions> = {
  upstream: rule(
    'an ApolloLink, or a URL that starts with http:// or https://',
    (value) => isHttpUrl(value) || hasMethod(value, 'request'),
  ),
  match: anyValue,
  ignoreVariables: names,
  recordTests: names,
  forceRecord: aBoolean,
  cleanMocks: aBoolean,
  separateFiles: aBoolean,
  redact: rule(
    'an array of names, a RegExp, a function or false',
    (value) => value === false || typeof value === 'function' || names.accepts(value) || hasMethod(value, 'exec'),
  ),
};

export function checkRecordOptions(options: RecordOptions): void {
  checkOptions('autoRecord()', options, RECORD_RULES);
  if (options.upstream === undefined)
    throw new AmarilloError('autoRecord(): upstream is missing. Pass the URL of the real API, or a link to it.');
}

interface Environment {
  recordAll: boolean;
  clean: boolean;
  isCi: boolean;
}

export function readEnvironment(): Environment {
  const { AMARILLO_RECORD: mode, CI = '' } = process.env;
  checkValue('autoRecord()', 'AMARILLO_RECORD', mode || undefined, oneOf('all', 'clean'));
  return { recordAll: mode === 'all', clean: mode === 'clean', isCi: !['', 'false', '0'].includes(CI) };
}
