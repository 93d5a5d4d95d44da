import { type Call, nameOfCall } from '../control/Call';
import type { Chosen } from '../control/Stubs';
import type { RecorderClient } from '../instance/Recorder';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import type { Eventually } from '../support/eventually';
import { show } from '../support/show';
import { Credentials } from './Credentials';
import { fingerprintOf } from './fingerprints';
import type { RecordedAnswer, RecordedCall } from './format';
import type { RecordOptions } from './options';
import { Redactor } from './Redactor';
import type { Request } from './Replay';
import { Requests } from './Requests';
import { isTokenName, nameRuleOf } from './secretNames';
import { REDACTED, type Secrets } from './Secrets';
import { RECORD_AGAIN, type Subject, TestReplay } from './TestReplay';
import { askUpstream, describeUpstream } from './upstream';

/** A call that has gone to the upstream. */
interface Asked {
  call: Call;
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
  private readonly credentials: Credentials;
  private readonly requests: Requests;
  private readonly replay: TestReplay;

  constructor(
    readonly subject: Subject,
    private readonly options: RecordOptions,
    private readonly secrets: Secrets,
  ) {
    this.credentials = new Credentials(nameRuleOf(options.redact), secrets);
    this.redactor = new Redactor(nameRuleOf(options.redact), secrets);
    this.requests = new Requests(this.redactor, options.ignoreVariables);
    this.replay = new TestReplay(subject, this.requests, options);
  }

  /** Of a call that is not recorded, which may still carry a secret that another one repeats. */
  noteSecretsOf(call: Call): void {
    this.credentials.noteHeaders(call.headers);
    this.requests.of(call);
  }

  answer(call: Call, client: RecorderClient): Eventually<Chosen> {
    this.clients.add(client);
    this.credentials.noteHeaders(call.headers);
    return this.subject.isRecording ? this.record(call, client) : this.chosen(this.replay.answer(call, client));
  }

  /** Each call in order of arrival, redacted by name only, once all are answered. Undefined if one never was. */
  async finish(): Promise<RecordedCall[] | undefined> {
    const answers = await Promise.all(this.asked.map(({ answer }) => answer));
    if (answers.includes(undefined)) return undefined;
    return this.asked.map(({ call, request }, index) => ({
      ...request,
      answers: [answers[index]!],
      fingerprints: this.holdsOnlyTokens(call) ? [fingerprintOf(this.requests.sentText(call))] : undefined,
    }));
  }

  private holdsOnlyTokens(call: Call): boolean {
    const names: string[] = [];
    const note = (name: string, _value?: string, isSure = true): void => void (isSure && names.push(name));
    new Requests(new Redactor(nameRuleOf(this.options.redact), { note }), this.options.ignoreVariables).of(call);
    this.secrets.removeFrom(this.requests.sentText(call), 'message', note);
    return names.every(isTokenName);
  }

  private async record(call: Call, client: RecorderClient): Promise<Chosen> {
    const {
      redactor,
      options: { upstream },
    } = this;
    const { request, secretNames } = this.requests.of(call);
    const asking = askUpstream(upstream, call, client, this.credentials);
    const onChange = (path: string, name: string): void => void this.changes.set(path, name);
    const stored = asking.then(
      (answer) => redactor.answer(answer, secretNames, call.type === 'mutation', onChange),
      () => undefined,
    );
    this.asked.push({ call, request, answer: stored });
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

  private chosen(answer: RecordedAnswer): Chosen {
    const advice = this.subject.isRecording
      ? "The graph's schema and the API disagree. Update the schema."
      : `File: ${this.subject.path}\n${RECORD_AGAIN}`;
    return {
      reply: answer,
      recorded: { advice, isPlaceholder: (value) => typeof value === 'string' && value.includes(REDACTED) },
    };
  }
}
