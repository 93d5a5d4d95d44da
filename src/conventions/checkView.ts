import type { GraphQLSchema } from 'graphql';
import { conventionsOf } from '../model/stated';
import { type Field, fieldAt, type ObjectType, objectTypeNamed } from '../schema/ObjectType';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import { once } from '../support/once';
import { checkLine } from './checkLines';
import { MissingName } from './faults';
import { type Line, placeOfLine } from './Lines';
import type { ProjectStatements } from './ProjectStatements';

/** A part of a statement that does nothing, and why. */
export interface Disobedience {
  reason: string;
  /** A project may have held the part since before it was checked, so its suite is only warned. */
  isOnlyWarning: boolean;
}

/** Asks the model which statements it has no use for. It needs a back end's rules, which this folder does not load. */
export interface Judge {
  whyFieldIsNotObeyed(field: Field): Disobedience[];
  whyTypeIsNotObeyed(type: ObjectType): string | undefined;
}

/** What has been found out about the statements in one view of a schema. */
const findingsOf = once((_view: GraphQLSchema) => ({
  errorsByField: new Map<Field, AmarilloError[]>(),
  ofLinesInCode: undefined as AmarilloError[] | undefined,
}));

function statementsOf(view: GraphQLSchema): ProjectStatements {
  return conventionsOf(view).statements as ProjectStatements;
}

/** Throws, or warns once, for each statement outside a file that cannot be obeyed. */
export function checkLinesInCode(view: GraphQLSchema, judge: Judge): void {
  const findings = findingsOf(view);
  findings.ofLinesInCode ??= [
    ...errorsOfTypes(view, judge, (line) => !line.layer.isFile),
    ...fieldsStatedIn(view, (line) => !line.layer.isFile).flatMap((field) => errorsOfField(field, judge)),
  ];
  if (findings.ofLinesInCode[0]) throw findings.ofLinesInCode[0];
}

/** The faults in a file's lines that have been read so far, and in its statements about some fields that have run. */
export function faultsInFiles(
  view: GraphQLSchema,
  fields: readonly Field[],
  judge: Judge | undefined,
): AmarilloError[] {
  const statements = statementsOf(view);
  const unfit = [...statements.faults].filter(([line, fault]) => isMistake(line, fault));
  const isInFile = ({ coordinate }: Field): boolean =>
    statements.fields.named(coordinate).some(({ layer }) => layer.isFile);
  return [
    ...unfit.map(([, fault]) => fault),
    ...(judge ? fields.filter(isInFile).flatMap((field) => errorsOfField(field, judge)) : []),
  ];
}

/** A pattern need not fit each name that it matches, and a name may have left the schema. */
function isMistake({ layer, pattern }: Line<unknown>, fault: AmarilloError): boolean {
  return Boolean(layer.isFile) && !pattern && !(fault instanceof MissingName);
}

/** For `amarillo explain`: each line of a file that is skipped, and each statement that does nothing. */
export function linesNotObeyed(view: GraphQLSchema, judge: Judge | undefined): string[] {
  const statements = conventionsOf(view).statements && statementsOf(view);
  if (!statements) return [];
  const skipped = [statements.types, statements.inputs, statements.fields]
    .flatMap(({ all }): Line<unknown>[] => all)
    .filter(({ layer }) => layer.isFile)
    .flatMap((line) => {
      try {
        checkLine(view, statements, line);
        return [];
      } catch (fault) {
        return messageOf(fault);
      }
    });
  const fields = judge ? fieldsStatedIn(view, () => true) : [];
  const idle = fields.flatMap((field) =>
    judge!.whyFieldIsNotObeyed(field).map(({ reason }) => sentenceOn(field, reason)),
  );
  const ofTypes = judge ? errorsOfTypes(view, judge, () => true).map(messageOf) : [];
  return [...skipped, ...ofTypes, ...idle].map((text) => text.replace('[amarillo] ', ''));
}

function fieldsStatedIn(view: GraphQLSchema, isMeant: (line: Line<unknown>) => boolean): Field[] {
  const lines = statementsOf(view).fields.all.filter((line) => !line.pattern && isMeant(line));
  return [...new Set(lines.flatMap(({ name }) => fieldAt(view, name) ?? []))];
}

function sentenceOn(field: Field, reason: string): string {
  const line = statementsOf(field.owner.schema).fields.named(field.coordinate).at(-1)!;
  return `${placeOfLine(line)}: ${reason}`.trim();
}

/** Prints a field's warnings the first time. */
function errorsOfField(field: Field, judge: Judge): AmarilloError[] {
  return cached(findingsOf(field.owner.schema).errorsByField, field, () =>
    judge.whyFieldIsNotObeyed(field).flatMap(({ reason, isOnlyWarning }) => {
      if (!isOnlyWarning) return new AmarilloError(sentenceOn(field, reason));
      console.warn(`[amarillo] ${sentenceOn(field, reason)}`);
      return [];
    }),
  );
}

function errorsOfTypes(view: GraphQLSchema, judge: Judge, isMeant: (line: Line<unknown>) => boolean): AmarilloError[] {
  const lines = statementsOf(view).types.all.filter((line) => !line.pattern && isMeant(line));
  return lines.flatMap((line) => {
    const type = objectTypeNamed(view, line.name);
    const reason = type && judge.whyTypeIsNotObeyed(type);
    return reason ? new AmarilloError(`${placeOfLine(line)}: ${reason}`) : [];
  });
}
