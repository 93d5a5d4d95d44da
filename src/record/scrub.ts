import { Kind, parse, visit } from 'graphql';
import { ID_FIELDS } from '../model/Key';
import { cached } from '../support/BoundedCache';
import { byName, canonicalJson, type Fields, isList, isRecord } from '../support/values';
import { fingerprintsToKeep } from './fingerprints';
import type { RecordedAnswer, RecordedCall } from './format';
import { type OnChange, onOneLine } from './Redactor';
import { REDACTED, type Secrets } from './Secrets';

/** One test's calls with no known secret anywhere in them. Calls that differed only in one become repeats of one call. */
export function scrubCalls(calls: readonly RecordedCall[], secrets: Secrets, onChange?: OnChange): RecordedCall[] {
  const merged = new Map<string, RecordedCall>();
  const queries = new Map<string, { query: string; names: Set<string> }>();
  for (const { operation, variables, query: text, answers, fingerprints = [] } of calls) {
    const { query, names } = cached(queries, text, () => scrubQuery(text, secrets));
    const scrub = <Value>(value: Value, place: 'data' | 'message', path: string, report?: OnChange): Value => {
      const clean = (each: string): string =>
        names.has(each) ? each : secrets.removeFrom(each, place, (name) => report?.(path, name));
      if (isList(value)) return value.map((item) => scrub(item, place, path, report)) as Value;
      if (typeof value === 'string') return secrets.removeFrom(value, place, (name) => report?.(path, name)) as Value;
      // An answer must still fit its schema, and a variable must match any value.
      if (typeof value === 'number' && isSecretNumber(String(value), secrets, (name) => report?.(path, name)))
        return (path.startsWith('variables') ? REDACTED : 0) as Value;
      if (!isRecord(value)) return value;
      const entries = Object.entries(value).map(([key, item]) => {
        const name = clean(key);
        return [name, key === '__typename' ? item : scrub(item, place, `${path}.${name}`, report)];
      });
      return Object.fromEntries(entries) as Value;
    };
    const scrubAnswer = ({ status, headers, body, data, errors, extensions }: RecordedAnswer): RecordedAnswer => ({
      status,
      headers: scrub(headers, 'data', 'headers', onChange),
      body: scrub(body, 'message', 'body', onChange),
      data: scrub(data, 'data', 'data', onChange),
      errors: scrub(errors, 'message', 'errors', onChange),
      extensions: scrub(extensions, 'data', 'extensions', onChange),
    });
    const request = { operation, variables: scrub<Fields>(variables, 'data', 'variables'), query };
    const key = canonicalJson([operation, request.variables, query]);
    const call = cached(merged, key, () => ({ ...request, answers: [], fingerprints: [] }));
    call.answers.push(...answers.map(scrubAnswer));
    call.fingerprints!.push(...fingerprints);
  }
  return [...merged].sort(byName).map(([, call]) => ({ ...call, fingerprints: fingerprintsToKeep(call) }));
}

/** Tells `secrets` the ids in some calls' answers. */
export function noteIds(value: unknown, secrets: Secrets): void {
  if (!isList(value) && !isRecord(value)) return;
  for (const [key, item] of Object.entries(value)) {
    if (typeof item === 'string' && ID_FIELDS.includes(key)) secrets.noteId(item);
    else noteIds(item, secrets);
  }
}

function isSecretNumber(digits: string, secrets: Secrets, onFound?: (name: string) => void): boolean {
  const isSecret = secrets.removeFrom(digits, 'data') === REDACTED;
  if (isSecret) secrets.removeFrom(digits, 'data', onFound);
  return isSecret;
}

/** Only its literals are scrubbed. Its names are the schema's, and so are no secret as the keys of an answer. */
function scrubQuery(text: string, secrets: Secrets): { query: string; names: Set<string> } {
  const names = new Set(['message', 'locations', 'path', 'extensions']);
  let isChanged = false;
  try {
    const document = visit(parse(text), {
      Name: ({ value }) => void names.add(value),
      IntValue: ({ value }) => {
        if (!isSecretNumber(value, secrets)) return undefined;
        isChanged = true;
        return { kind: Kind.STRING, value: REDACTED };
      },
      StringValue: (node) => {
        const value = secrets.removeFrom(node.value, 'data');
        isChanged ||= value !== node.value;
        return value === node.value ? undefined : { kind: Kind.STRING, value };
      },
    });
    return { query: isChanged ? onOneLine(document) : text, names };
  } catch {
    // A stored query may have been edited.
    return { query: secrets.removeFrom(text, 'data'), names };
  }
}
