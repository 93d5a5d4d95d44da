import type { Field, ObjectType } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import { once } from '../../support/once';
import { spaced } from '../../support/values';
import { Dice, hashText, mix } from '../hash';

/** A row, or an object inside one, as the values that must agree with each other see it. */
export interface Subject {
  readonly type: ObjectType;
  /** Differs between the rows of a table, and between the items of a list. */
  readonly index: number;
  /** How many rows its table started with, or 0 if it has none. */
  readonly size: number;
  /** The option, in milliseconds. */
  readonly now: number | undefined;
  /** The same for all rows of its table, or all items of its list. */
  readonly seed: number;
  seedOf(table: ObjectType): number;
  /** The object that holds it, unless it is a row. */
  readonly holder: { subject: Subject; field: Field } | undefined;
  /** A leaf's value if a test stated it, or its row was created with it. A later change does not lead the others. */
  stated(field: Field | undefined): unknown;
  /** A leaf's value as a client would see it. Undefined if that depends on the one being made. */
  value(field: Field | undefined): unknown;
  /** The objects in a field. */
  objects(field: Field | undefined): Subject[];
}

/** Makes a value as a client would see it. Undefined leaves it to the ordinary rules. */
export type LifelikeMaker = (subject: Subject, field: Field) => unknown;

const fieldsByPattern = once((_type: ObjectType) => new Map<string, Field[]>());

/** The fields whose names, as words, match. */
export function fieldsMatching({ type }: Pick<Subject, 'type'>, pattern: RegExp): Field[] {
  return cached(fieldsByPattern(type), pattern.source, () =>
    type.fieldsWhere((name) => pattern.test(spaced(name))).filter((field) => !field.needsArguments),
  );
}

export function leafMatching(subject: Pick<Subject, 'type'>, pattern: RegExp): Field | undefined {
  return fieldsMatching(subject, pattern).find(({ shape }) => shape.kind === 'leaf');
}

export function statedText(subject: Subject, pattern: RegExp): string | undefined {
  const texts = fieldsMatching(subject, pattern).map((field) => subject.stated(field));
  return texts.find((text): text is string => typeof text === 'string' && text.trim() !== '');
}

/** Numbers that depend on a row and a purpose alone. */
export function diceOf({ index, seed }: Subject, purpose: string): Dice {
  return new Dice(mix(hashText(purpose, seed), index));
}

/** The item for a row, which differs from the other rows' until the list runs out. */
export function inTurn<Item>({ index, seed }: Subject, items: readonly Item[], purpose = ''): Item {
  return items[(index + hashText(purpose, seed)) % items.length]!;
}

/** Splits a list that is written as one text. */
export function listIn(text: string): readonly string[] {
  return text.trim().split(/\s*[|\n]\s*/);
}

export function slugOf(text: string): string {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '');
}
