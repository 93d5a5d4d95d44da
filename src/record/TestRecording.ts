import { type Call, nameOfCall } from '../control/Call';
import { indent, nearestOf } from '../control/describe';
import type { Chosen } from '../control/Stubs';
import { isIgnored, variableDifferences } from '../control/variables';
import type { RecorderClient } from '../instance/Recorder';
import { parseOperation } from '../schema/Operation';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import type { Eventually } from '../support/eventually';
import { show } from '../support/show';
import { byName, type Fields, isList, isRecord } from '../support/values';
import type { RecordedAnswer, RecordedCall } from './format';
import type { RecordOptions } from './options';
import { Redactor } from './Redactor';
import { Replay, type Request } from './Replay';
import { nameRuleOf } from './secretNames';
import { REDACTED, type Secrets } from './Secrets';
import { askUpstream, describeUpstream } from './upstream';

const RECORD_AGAIN = "To record it again, put [r] in the test's name, or run with AMARILLO_RECORD=all.";

interface Subject {
  key: string;
  /** The file that holds, or will hold, its calls. */
  path: string;
  /** What the file holds for it, which is replayed unless it is recording. */
  stored: RecordedCall[] | undefined;
  isRecording: boolean;
}

/** A call that has gone to the upstream. */
interface Asked {
  request: Request;
  answer: Promise<RecordedAnswer | undefined>;
}

/** One run of one test: it either records its calls or replays them. */
export class TestRecording {
  /** The instances that asked, whose problems must fail the test. */
  readonly clients = new Set<RecorderClient>();
  /** By the path of each value that is stored changed, the name that made it a secret. */
  readonly changes = new Map<string, string>();
  private readonly redactor: Redactor;
  private readonly asked: Asked[] = [];
  private readonly replays = new Map<Redactor, Replay>();
  private readonly coarseRedactor: Redactor;

  constructor(
    readonly subject: Subject,
    private readonly options: RecordOptions,
    secrets: Secrets,
  ) {
    this.redactor = new Redactor(nameRuleOf(options.redact), secrets);
    this.coarseRedactor = new Redactor(nameRuleOf(options.redact, 'coarse'), { note() {} });
  }

  /** Of a call that is not recorded, which may still carry a secret that another one repeats. */
  noteSecretsOf(call: Call): void {
    this.requestOf(call, this.redactor);
  }

  answer(call: Call, client: RecorderClient): Eventually<Chosen> {
    this.clients.add(client);
    return this.subject.isRecording ? this.record(call, client) : this.chosen(this.replay(call));
  }

  /** Each call in order of arrival, redacted by name only, once all are answered. Undefined if one never was. */
  async finish(): Promise<RecordedCall[] | undefined> {
    const answers = await Promise.all(this.asked.map(({ answer }) => answer));
    if (answers.includes(undefined)) return undefined;
    return answers.map((answer, index) => ({ ...this.asked[index]!.request, answers: [answer!] }));
  }

  private requestOf(call: Call, redactor: Redactor): { request: Request; secretNames: Set<string> } {
    redactor.noteHeaders(call.headers);
    const { text, secretNames } = redactor.query(parseOperation(call.query, call.operationName).document!);
    // Redacted first, as an ignored variable may be a secret too.
    const variables = this.withoutIgnored(redactor.variables(call.variables, secretNames), []) as Fields;
    return { request: { operation: call.operationName ?? null, variables, query: text }, secretNames };
  }

  private async record(call: Call, client: RecorderClient): Promise<Chosen> {
    const {
      redactor,
      options: { upstream },
    } = this;
    const { request, secretNames } = this.requestOf(call, redactor);
    const asking = askUpstream(upstream, call, client, redactor);
    const onChange = (path: string, name: string): void => void this.changes.set(path, name);
    const stored = asking.then(
      (answer) => redactor.answer(answer, secretNames, call.type === 'mutation', onChange),
      () => undefined,
    );
    this.asked.push({ request, answer: stored });
    try {
      // The test gets the real answer, as it may need a real token for its next call.
      return this.chosen(await asking);
    } catch (cause) {
      const reason = messageOf(cause) || String((cause as { code?: unknown }).code);
      throw new AmarilloError(
        `Recording ${nameOfCall(call)} failed: ${describeUpstream(upstream)} gave no answer (${reason}). Nothing was saved for ${show(this.subject.key)}. Is the API running?`,
        { cause },
      );
    }
  }

  /** The options may have changed since it was stored. */
  private comparable(stored: RecordedCall, redactor: Redactor): Request {
    return { ...stored, variables: this.withoutIgnored(redactor.variables(stored.variables, new Set()), []) as Fields };
  }

  private replay(call: Call): RecordedAnswer {
    const { key, path, stored } = this.subject;
    const { request } = this.requestOf(call, this.redactor);
    for (const redactor of stored ? [this.redactor, this.coarseRedactor] : []) {
      const replay = cached(
        this.replays,
        redactor,
        () => new Replay(stored!, (each) => this.comparable(each, redactor)),
      );
      const answer = replay.answer(redactor === this.redactor ? request : this.requestOf(call, redactor).request);
      if (answer) return answer;
    }

    const described = `${nameOfCall(call)} ${show(request.variables)}`;
    if (!stored) {
      throw new AmarilloError(
        `${show(key)} has no recording for ${described}, and nothing records while CI is set. Run the test with CI unset, or with AMARILLO_RECORD=all, and commit the file.`,
        { detail: `File: ${path}` },
      );
    }
    const differencesOf = (each: RecordedCall): string[] | undefined => {
      if (each.operation !== request.operation) return undefined;
      const differences = variableDifferences(this.comparable(each, this.redactor).variables, request.variables, {
        exact: true,
      });
      return each.query === request.query
        ? differences
        : [...differences, `query: recorded as\n    ${each.query}\n  but is now\n    ${request.query}`];
    };
    const nearest = nearestOf(stored, differencesOf);
    const describe = ({ operation, variables }: RecordedCall): string =>
      `${operation ?? 'anonymous'} ${show(variables)}`;
    const clue = nearest
      ? `The nearest recorded call, ${describe(nearest.candidate)}, differs:\n${indent(nearest.differences)}`
      : `It holds:\n${indent(stored.map(describe))}`;
    throw new AmarilloError(`The recording of ${show(key)} has no ${described}. ${clue}\n${RECORD_AGAIN}`, {
      detail: `File: ${path}`,
    });
  }

  private chosen(answer: RecordedAnswer): Chosen {
    const advice = this.subject.isRecording
      ? "The graph's schema and the API disagree. Update the schema."
      : `File: ${this.subject.path}\n${RECORD_AGAIN}`;
    return {
      reply: answer,
      recorded: { advice, isPlaceholder: (value) => typeof value === 'string' && value.includes(REDACTED) },
    };
  }

  /** With sorted keys, so that the file does not depend on how the variables were written. */
  private withoutIgnored(value: unknown, path: string[]): unknown {
    if (isList(value)) return value.map((item) => this.withoutIgnored(item, path));
    if (!isRecord(value)) return value;
    const kept = Object.entries(value).filter(([name]) => !isIgnored([...path, name], this.options.ignoreVariables));
    return Object.fromEntries(
      kept.sort(byName).map(([name, item]) => [name, this.withoutIgnored(item, [...path, name])]),
    );
  }
}
