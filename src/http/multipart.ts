import type { Answer } from '../engine/messages';
import type { Answers } from './Answers';
import type { HttpResponse } from './messages';
import { resultOf } from './operations';

export const MULTIPART_TYPE = 'multipart/mixed; boundary="-"';

/** Apollo's `HttpLink` takes a subscription's events as parts. */
export function asksForEventsAsParts(accept = ''): boolean {
  return /subscriptionSpec="?1\.0/.test(accept);
}

/** Each part brings the boundary after it, since a client only takes a part once it has seen that. */
const partOf = (json: string): string => `\r\ncontent-type: application/json; charset=utf-8\r\n\r\n${json}\r\n---`;

/** The body of an answer in parts, or of a subscription's events. */
export function multipartBody(answers: Answers, isSubscription: boolean): Pick<HttpResponse, 'parts' | 'heartbeat'> {
  const jsonOf = (answer: Answer): string => {
    if (answer.kind === 'networkError') throw answer.error;
    return isSubscription ? JSON.stringify({ payload: resultOf(answer) }) : answer.body;
  };
  return {
    parts: answers.read((answer) => partOf(jsonOf(answer)), ['\r\n---'], ['--\r\n']),
    heartbeat: isSubscription ? partOf('{}') : undefined,
  };
}
