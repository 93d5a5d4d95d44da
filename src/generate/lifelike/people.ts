import { userTableOf } from '../../model/Singleton';
import type { ObjectType } from '../../schema/ObjectType';
import { once } from '../../support/once';
import { capitalized, spaced } from '../../support/values';
import { hashText } from '../hash';
import { leafMatching, listIn, slugOf, statedText, type Subject } from './Subject';

const FIRST_NAMES = listIn(`
  Olivia | Daniel | Priya | Marcus | Sofia | Ethan | Hannah | Omar | Grace | Lucas | Mei | Samuel | Clara | Diego | Nora | Thomas
  Amara | Henry | Elena | Kenji | Julia | Oliver | Fatima | Jonas | Chloe | Andre | Ingrid | Victor | Maya | Patrick | Leila | Simon
  Rachel | Arjun | Alice | Felix | Naomi | Peter | Carmen | Isaac | Emily | Hugo | Yasmin | Martin | Laura | Kofi | Anna | George
  Nina | Adam | Teresa | Liam | Aisha | Robert | Freya | Mateo | Helen | Ravi | Lucy | Owen | Irene | Noah | Sara | David
`);

const LAST_NAMES = listIn(`
  Bennett | Okafor | Sharma | Lindgren | Alvarez | Brooks | Fischer | Haddad | Whitaker | Moreau | Chen | Carter | Novak | Romero
  Sullivan | Becker | Mensah | Palmer | Petrova | Tanaka | Walsh | Hughes | Rahman | Nielsen | Dubois | Santos | Larsen | Costa
  Patel | Doyle | Karimi | Weber | Goldberg | Nair | Turner | Wagner | Foster | Kowalski | Ortega | Reed | Hayes | Laurent | Aziz
  Jensen | Rossi | Boateng | Berg | Murray | Ivanova | Price | Silva | Gallagher | Khan | Ellis | Holm | Vargas | Park | Iyer
  Morgan | Davies | Russo | Fleming | Nguyen | Cohen
`);

export const PERSON_TYPES =
  /\b(users?|person|people|authors?|customers?|members?|employees?|contacts?|actor|human|profile|viewer|me|students?|patients?|owner|admin|administrator|staff|guest|attendee|speaker|teacher|instructor|doctor|driver|player|artist|cook|chef|agent|candidate|lead|subscriber|reviewer|collaborator|individual|friend|passenger|host|recipient|buyer|assignee)( (select item|type|node|entity|model|info|details))?$/;

export const FIRST_NAME = /\b(first|given) ?name$/;
export const LAST_NAME = /\b((last|family) ?name|surname)$/;
const FULL_NAME = /^(full |display |real |legal )?name$/;
export const EMAIL = /\be?mail( address)?$/;

export const isPerson = once(
  (type: ObjectType): boolean =>
    PERSON_TYPES.test(spaced(type.name)) ||
    (leafMatching({ type }, /^(first|given) ?name$/) !== undefined && !/address/i.test(type.name)),
);

export interface Person {
  first: string;
  last: string;
}

/** The row that an object such as a profile or an avatar is about. */
export function ownerOfPart(subject: Subject): Subject {
  const outer = subject.holder?.subject;
  const isPart =
    outer &&
    !outer.type.isRoot &&
    subject.holder.field.shape.kind !== 'list' &&
    /profile|avatar|image|photo|picture|logo|name|details|info|attributes/i.test(subject.holder.field.name);
  return isPart ? ownerOfPart(outer) : subject;
}

/** With a `role`, it is another person than the row's own, as in `authorName`. */
export function personOf(given: Subject, role = ''): Person {
  const subject = ownerOfPart(given);
  const stated = (pattern: RegExp): string | undefined =>
    role ? undefined : (statedText(given, pattern) ?? statedText(subject, pattern));
  const fromEmail = stated(/^e?mail( address)?$/)
    ?.split('@')[0]!
    .match(/\p{L}{2,}/gu)
    ?.map(capitalized);
  const [first, ...rest] =
    (isPerson(subject.type) ? stated(FULL_NAME)?.trim().split(/\s+/) : undefined) ?? fromEmail ?? [];
  // A profile's table runs beside that of its users.
  const users = /profile/i.test(subject.type.name) ? userTableOf(subject.type.schema) : undefined;
  const seed = hashText(role, users ? subject.seedOf(users) : subject.seed);
  const { index } = subject;
  const own = index + (seed % FIRST_NAMES.length);
  const round = Math.floor(index / FIRST_NAMES.length);
  return {
    first: stated(FIRST_NAME) ?? first ?? FIRST_NAMES[own % FIRST_NAMES.length]!,
    last:
      stated(LAST_NAME) ??
      rest.at(-1) ??
      `${LAST_NAMES[(index + round + (seed >>> 8)) % LAST_NAMES.length]}${numberAfter(round, LAST_NAMES.length)}`,
  };
}

/** What keeps names apart once every combination has been used. */
export function numberAfter(round: number, rounds: number): string {
  return round < rounds ? '' : ` ${Math.floor(round / rounds) + 1}`;
}

export const fullNameOf = ({ first, last }: Person): string => `${first} ${last}`;

export function handleOf(subject: Subject, joiner: string, role?: string): string {
  const { first, last } = personOf(subject, role);
  const parts = [first, last].map((name) => slugOf(name).replace(/[^a-z\d]/g, '')).filter(Boolean);
  return parts.join(joiner) || `user${subject.index + 1}`;
}

export function initialsOf(name: string): string {
  const words = name.match(/\p{L}[\p{L}\p{M}'’-]*/gu) ?? [];
  return [words[0], words.length > 1 ? words.at(-1) : undefined]
    .map((word) => [...(word ?? '')][0]?.toUpperCase() ?? '')
    .join('');
}
