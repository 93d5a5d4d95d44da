import type { Call } from '../control/Call';
import { isIgnored } from '../control/variables';
import { parseOperation } from '../schema/Operation';
import { byName, canonicalJson, type Fields, isList, isRecord } from '../support/values';
import type { RecordedCall } from './format';
import type { Redactor } from './Redactor';
import type { Request } from './Replay';

/** Puts requests in the form in which they are stored and compared. */
export class Requests {
  constructor(
    private readonly redactor: Redactor,
    private readonly ignoreVariables: readonly string[] | undefined,
  ) {}

  of(call: Call): { request: Request; secretNames: Set<string> } {
    const { redactor } = this;
    const { text, secretNames } = redactor.query(parseOperation(call.query, call.operationName).document!);
    // Redacted first, as an ignored variable may be a secret too.
    const redacted = redactor.variables(call.variables, secretNames);
    const variables = this.withoutIgnored(redacted, [], (name, value) => redactor.noteIgnored(name, value)) as Fields;
    return { request: { operation: call.operationName ?? null, variables, query: text }, secretNames };
  }

  /** The options may have changed since it was stored. */
  ofStored(stored: RecordedCall): Request {
    return {
      ...stored,
      variables: this.withoutIgnored(this.redactor.variables(stored.variables, new Set()), []) as Fields,
    };
  }

  /** A request with its secrets, less what is ignored. */
  sentText({ query, variables }: Call): string {
    return canonicalJson([query.replace(/\s+/g, ' '), this.withoutIgnored(variables, [])]);
  }

  /** With sorted keys, so that the file does not depend on how the variables were written. */
  private withoutIgnored(value: unknown, path: string[], onIgnored?: (name: string, value: unknown) => void): unknown {
    if (isList(value)) return value.map((item) => this.withoutIgnored(item, path, onIgnored));
    if (!isRecord(value)) return value;
    const kept: [string, unknown][] = [];
    for (const [name, item] of Object.entries(value).sort(byName)) {
      if (isIgnored([...path, name], this.ignoreVariables)) onIgnored?.(name, item);
      else kept.push([name, this.withoutIgnored(item, [...path, name], onIgnored)]);
    }
    return Object.fromEntries(kept);
  }
}
