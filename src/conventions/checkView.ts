import type { GraphQLSchema } from 'graphql';
import { conventionsOf } from '../model/stated';
import { type Field, type ObjectType, objectTypeNamed } from '../schema/ObjectType';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import { once } from '../support/once';
import { checkLine, subjectsOf } from './checkLines';
import { MissingName } from './faults';
import { type Line, placeOfLine } from './Lines';
import type { ProjectStatements } from './ProjectStatements';
import { unlessThrown } from '../support/unlessThrown';

/** A part of a statement that does nothing, and why. */
export interface Disobedience {
  reason: string;
  /** A project may have held the part since before it was checked, so its suite is only warned. */
  isOnlyWarning: boolean;
}

/** Asks the model which statements it has no use for. It needs a back end's rules, which this folder does not load. */
export interface Judge {
  whyFieldIsNotObeyed(field: Field): Disobedience[];
  whyTypeIsNotObeyed(type: ObjectType): Disobedience[];
}

/** What has been found out about the statements in one view of a schema. */
const findingsOf = once((_view: GraphQLSchema) => ({
  errorsByLine: new Map<Line<unknown>, AmarilloError[]>(),
  ofLinesInCode: undefined as AmarilloError[] | undefined,
}));

function statementsOf(view: GraphQLSchema): ProjectStatements {
  return conventionsOf(view).statements as ProjectStatements;
}

/** Throws, or warns once, for each statement outside a file that cannot be obeyed. */
export function checkLinesInCode(view: GraphQLSchema, judge: Judge): void {
  const findings = findingsOf(view);
  findings.ofLinesInCode ??= judgedLinesOf(view)
    .filter(({ layer }) => !layer.isFile)
    .flatMap((line) => errorsOfLine(view, line, judge));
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
  const idle =
    judge &&
    fields.flatMap((field) => {
      const lines = statements.linesOfField(field.owner.name, field.name);
      const line = lines.some(({ layer }) => layer.isFile)
        ? statements.strongestLineOf(field.owner.name, field.name)
        : undefined;
      return line ? errorsOfLine(view, line, judge, field) : [];
    });
  return [...unfit.map(([, fault]) => fault), ...new Set(idle)];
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
  const idle = judge ? judgedLinesOf(view).flatMap((line) => whyLineIsNotObeyed(view, line, judge)) : [];
  return [...skipped, ...idle.map(({ reason }) => reason)].map((text) => text.replace('[amarillo] ', ''));
}

/** A role under `inputs` is left out, since it has no one field to be judged on. A call lists such an input as ignored. */
function judgedLinesOf(view: GraphQLSchema): Line<unknown>[] {
  const { types, fields } = statementsOf(view);
  return [...types.all, ...fields.all];
}

/** Prints a line's warnings the first time. */
function errorsOfLine(view: GraphQLSchema, line: Line<unknown>, judge: Judge, fieldThatRan?: Field): AmarilloError[] {
  return cached(findingsOf(view).errorsByLine, line, () => {
    // To find all that a pattern matches takes long in a large schema.
    if (fieldThatRan && judge.whyFieldIsNotObeyed(fieldThatRan).length === 0) return [];
    return whyLineIsNotObeyed(view, line, judge).flatMap(({ reason, isOnlyWarning }) => {
      if (!isOnlyWarning) return new AmarilloError(reason);
      console.warn(`[amarillo] ${reason}`);
      return [];
    });
  });
}

/** A pattern, or a line about an interface, need only be obeyed somewhere. The reasons are those of its first subject. */
function whyLineIsNotObeyed(view: GraphQLSchema, line: Line<unknown>, judge: Judge): Disobedience[] {
  let first: Disobedience[] | undefined;
  for (const [typeName, name] of unlessThrown(() => subjectsOf(view, line)) ?? []) {
    const type = objectTypeNamed(view, typeName)!;
    if (!isBlamed(line, type, name)) continue;
    const found = name ? judge.whyFieldIsNotObeyed(type.field(name)!) : judge.whyTypeIsNotObeyed(type);
    if (found.length === 0) return [];
    first ??= found;
  }
  return (first ?? []).map((each) => ({ ...each, reason: `${placeOfLine(line)}: ${each.reason}` }));
}

/** The lines about one type or field are judged as one statement, and the strongest that fits answers for it. */
function isBlamed(line: Line<unknown>, type: ObjectType, fieldName: string): boolean {
  return statementsOf(type.schema).strongestLineOf(type.name, fieldName) === line;
}
