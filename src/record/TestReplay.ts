import { type Call, nameOfCall } from '../control/Call';
import { indent, nearestOf } from '../control/describe';
import { variableDifferences } from '../control/variables';
import type { RecorderClient } from '../instance/Recorder';
import { AmarilloError } from '../support/AmarilloError';
import { once } from '../support/once';
import { show } from '../support/show';
import { fingerprintOf, hasDifferentAnswers } from './fingerprints';
import type { RecordedAnswer, RecordedCall } from './format';
import type { RecordOptions } from './options';
import { Redactor } from './Redactor';
import { Replay } from './Replay';
import { Requests } from './Requests';
import { nameRuleOf } from './secretNames';
import { Turns } from './Turns';

export const RECORD_AGAIN = "To record it again, put [r] in the test's name, or run with AMARILLO_RECORD=all.";

export interface Subject {
  key: string;
  /** The file that holds, or will hold, its calls. */
  path: string;
  /** What the file holds for it, which is replayed unless it is recording. */
  stored: RecordedCall[] | undefined;
  isRecording: boolean;
}

/** Answers one run of one test from its stored calls. */
export class TestReplay {
  /** Files exist that were redacted by each of these rules. */
  private readonly forms: Requests[];
  private readonly replayIn = once(
    (form: Requests) => new Replay(this.subject.stored ?? [], (each) => form.ofStored(each)),
  );
  private readonly turnsOf = once((stored: RecordedCall) => new Turns(stored));
  /** For each stored call: the fingerprint of the last request for it, and the calls that were in flight beside that. */
  private readonly lastAsked = new Map<RecordedCall, { fingerprint: string; beside: ReadonlySet<Call> } | 'warned'>();

  constructor(
    private readonly subject: Subject,
    private readonly requests: Requests,
    { redact, ignoreVariables }: RecordOptions,
  ) {
    const byNameAlone = (grain: 'fine' | 'coarse'): Requests =>
      new Requests(new Redactor(nameRuleOf(redact, grain), { note() {} }, { looksInText: false }), ignoreVariables);
    this.forms = [byNameAlone('fine'), requests, byNameAlone('coarse')];
  }

  answer(call: Call, client: RecorderClient): RecordedAnswer {
    const stored = this.storedFor(call);
    if (stored.answers.length === 1) return stored.answers[0]!;
    const fingerprint = fingerprintOf(this.requests.sentText(call));
    if (!stored.fingerprints) this.warnOfRace(stored, call, fingerprint, client);
    return this.turnsOf(stored).next(fingerprint);
  }

  private storedFor(call: Call): RecordedCall {
    const { key, path, stored } = this.subject;
    const { request } = this.requests.of(call);
    for (const form of this.forms) {
      const found = this.replayIn(form).find(form === this.requests ? request : form.of(call).request);
      if (found) return found;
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
      const differences = variableDifferences(this.requests.ofStored(each).variables, request.variables, {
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

  /** Calls that follow one another keep their order, but those that are sent together may not. */
  private warnOfRace(stored: RecordedCall, call: Call, fingerprint: string, client: RecorderClient): void {
    const last = this.lastAsked.get(stored);
    if (last === 'warned') return;
    const isRace = last?.beside.has(call) && last.fingerprint !== fingerprint && hasDifferentAnswers(stored);
    this.lastAsked.set(stored, isRace ? 'warned' : { fingerprint, beside: new Set(client.callsInFlight()) });
    if (isRace)
      console.warn(
        `[amarillo] ${show(this.subject.key)} sends ${nameOfCall(call)} twice at once, and the recording cannot tell the two apart, as they differ only in what is redacted: ${show(stored.variables)}. They may get each other's answers. If that is a token, record the test again. If it is a password, send one after the other.`,
      );
  }
}
