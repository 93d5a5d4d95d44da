import { type Call, nameOfCall } from '../control/Call';
import { indent, nearestOf } from '../control/describe';
import type { CallTest } from '../control/matchers';
import { type Chosen, matchesOrThrows } from '../control/Stubs';
import { isIgnored, variableDifferences } from '../control/variables';
import type { RecorderClient } from '../instance/testRun';
import { parseOperation } from '../schema/Operation';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import type { Eventually } from '../support/eventually';
import { show } from '../support/show';
import { byName, canonicalJson, type Fields, isList, isRecord } from '../support/values';
import type { RecordedAnswer, RecordedCall } from './format';
import type { RecordOptions } from './options';
import { REDACTED, Redactor } from './Redactor';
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

type Request = Omit<RecordedCall, 'answers'>;

/** One run of one test: it either records its calls or replays them. */
export class TestRecording {
  /** The instances that asked, whose problems must fail the test. */
  readonly clients = new Set<RecorderClient>();
  private readonly redactor: Redactor;
  private readonly recorded = new Map<string, Request & { answers: Promise<RecordedAnswer | undefined>[] }>();
  private readonly turns = new Map<RecordedCall, number>();

  constructor(
    readonly subject: Subject,
    private readonly options: RecordOptions,
    private readonly match: CallTest | undefined,
  ) {
    this.redactor = new Redactor(options.redact);
  }

  answer(call: Call, client: RecorderClient): Eventually<Chosen | undefined> {
    if (call.type === 'subscription' || (this.match && !matchesOrThrows(this.match, call))) return undefined;
    this.clients.add(client);
    const { redactor } = this;
    redactor.noteHeaders(call.headers);
    const { text, secretNames } = redactor.query(parseOperation(call.query, call.operationName).document!);
    const comparable = (variables: Fields): Fields =>
      redactor.variables(this.withoutIgnored(variables, []) as Fields, secretNames);
    const request: Request = {
      operation: call.operationName ?? null,
      variables: comparable(call.variables),
      query: text,
    };
    return this.subject.isRecording
      ? this.record(request, call, client, secretNames)
      : this.chosen(this.replay(request, call, comparable));
  }

  /** What to store, once every call is answered. Undefined if one never was. */
  async finish(): Promise<RecordedCall[] | undefined> {
    const entries = [...this.recorded].sort(byName).map(([, entry]) => entry);
    const answerLists = await Promise.all(entries.map(({ answers }) => Promise.all(answers)));
    if (answerLists.flat().includes(undefined)) return undefined;
    return entries.map((entry, index) => ({
      ...entry,
      answers: answerLists[index]!.map((answer) => this.redactor.withoutKnownSecrets(answer!)),
    }));
  }

  private async record(
    request: Request,
    call: Call,
    client: RecorderClient,
    secretNames: Set<string>,
  ): Promise<Chosen> {
    const { upstream } = this.options;
    const asking = askUpstream(upstream, call, client);
    // The place is taken now, so that repeats stay in order of arrival.
    const entry = cached(this.recorded, canonicalJson([request.operation, request.variables, request.query]), () => ({
      ...request,
      answers: [],
    }));
    entry.answers.push(
      asking.then(
        (answer) => this.redactor.answer(answer, secretNames, call.type === 'mutation'),
        () => undefined,
      ),
    );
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

  private replay(request: Request, call: Call, comparable: (variables: Fields) => Fields): RecordedAnswer {
    const { key, path, stored } = this.subject;
    const described = `${nameOfCall(call)} ${show(request.variables)}`;
    if (!stored) {
      throw new AmarilloError(
        `${show(key)} has no recording for ${described}, and nothing records while CI is set. Run the test with CI unset, or with AMARILLO_RECORD=all, and commit the file.`,
        { detail: `File: ${path}` },
      );
    }
    const differencesOf = (each: RecordedCall): string[] | undefined => {
      if (each.operation !== request.operation) return undefined;
      const differences = variableDifferences(comparable(each.variables), request.variables, { exact: true });
      return each.query === request.query
        ? differences
        : [...differences, `query: recorded as\n    ${each.query}\n  but is now\n    ${request.query}`];
    };
    const found = stored.find((each) => differencesOf(each)?.length === 0);
    if (found) {
      const turn = this.turns.get(found) ?? 0;
      this.turns.set(found, turn + 1);
      return found.answers[Math.min(turn, found.answers.length - 1)]!;
    }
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
    return { reply: answer, recorded: { advice, isPlaceholder: (value) => value === REDACTED } };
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
