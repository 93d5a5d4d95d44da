import { Kind, parse, visit } from 'graphql';
import { cached } from '../support/BoundedCache';
import { byName, canonicalJson, type Fields, isList, isRecord } from '../support/values';
import type { RecordedAnswer, RecordedCall } from './format';
import { type OnChange, onOneLine } from './Redactor';
import type { Secrets } from './Secrets';

/** One test's calls with no known secret anywhere in them. Calls that differed only in one become repeats of one call. */
export function scrubCalls(calls: readonly RecordedCall[], secrets: Secrets, onChange?: OnChange): RecordedCall[] {
  const merged = new Map<string, RecordedCall>();
  const queries = new Map<string, { query: string; names: Set<string> }>();
  for (const { operation, variables, query: text, answers } of calls) {
    const { query, names } = cached(queries, text, () => scrubQuery(text, secrets));
    const scrub = <Value>(value: Value, place: 'data' | 'message', path: string, report?: OnChange): Value => {
      const clean = (each: string): string =>
        names.has(each) ? each : secrets.removeFrom(each, place, (name) => report?.(path, name));
      if (isList(value)) return value.map((item) => scrub(item, place, path, report)) as Value;
      if (!isRecord(value))
        return (
          typeof value === 'string' ? secrets.removeFrom(value, place, (name) => report?.(path, name)) : value
        ) as Value;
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
    cached(merged, key, () => ({ ...request, answers: [] })).answers.push(...answers.map(scrubAnswer));
  }
  return [...merged].sort(byName).map(([, call]) => call);
}

/** Only its literals are scrubbed. Its names are the schema's, and so are no secret as the keys of an answer. */
function scrubQuery(text: string, secrets: Secrets): { query: string; names: Set<string> } {
  const names = new Set(['message', 'locations', 'path', 'extensions']);
  let isChanged = false;
  try {
    const document = visit(parse(text), {
      Name: ({ value }) => void names.add(value),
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
