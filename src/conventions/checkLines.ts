import { type GraphQLSchema, isInputObjectType, isInterfaceType } from 'graphql';
import type { FieldConventions } from '../graph/Conventions';
import { typeNamesOf } from '../schema/LazySchema';
import { fieldAt, objectTypeNamed, objectTypesNamed } from '../schema/ObjectType';
import { show } from '../support/show';
import { checkArgumentPaths } from './checkField';
import { MissingName, refuseName } from './faults';
import { type Line, placeOfLine } from './Lines';
import type { ProjectStatements } from './ProjectStatements';

/** The line's own name is not in the schema. */
export class MissingSubject extends MissingName {}

/** Checks a line now, against everything that it is about. Throws its fault, unless it is a pattern that fits somewhere. */
export function checkLine(schema: GraphQLSchema, statements: ProjectStatements, line: Line<unknown>): void {
  for (const [typeName, name] of subjectsOf(schema, line)) {
    if (line.section === 'types') statements.checkedType(typeName);
    else if (line.section === 'inputs') statements.checkedInput(typeName, name);
    else statements.checkedField(typeName, name);
    if (line.pattern && statements.used.has(line)) return;
  }
  const fault = statements.faults.get(line);
  if (fault) throw fault;
  const field = line.section === 'fields' ? fieldAt(schema, line.name) : undefined;
  if (field) checkArgumentPaths(placeOfLine(line), field, line.value as FieldConventions | false);
}

/** What a line is about. For a line of `types`, the field's name is empty. */
type Subject = [typeName: string, fieldName: string];

export function subjectsOf(schema: GraphQLSchema, line: Line<unknown>): Subject[] {
  try {
    return line.pattern ? subjectsOfPattern(schema, line) : subjectsOfName(schema, line);
  } catch (fault) {
    if (!(fault instanceof MissingName)) throw fault;
    throw new MissingSubject(fault.summary.replace('[amarillo] ', ''), fault.isTypo);
  }
}

/** Undefined if the section is not about types of that kind. */
function fieldNamesIn(
  schema: GraphQLSchema,
  { section }: Line<unknown>,
  typeName: string,
): readonly string[] | undefined {
  const type = schema.getType(typeName);
  const hasOwnFields = section === 'inputs' ? isInputObjectType(type) : section === 'fields' && isInterfaceType(type);
  if (hasOwnFields && type && 'getFields' in type) return Object.keys(type.getFields());
  return section === 'inputs' ? undefined : objectTypeNamed(schema, typeName)?.fieldNames;
}

function subjectsOfName(schema: GraphQLSchema, line: Line<unknown>): Subject[] {
  const where = placeOfLine(line);
  const [typeName = '', name = ''] = line.section === 'types' ? [line.name] : line.name.split('.');
  const fieldNames = fieldNamesIn(schema, line, typeName);
  if (!fieldNames) {
    const root = { Query: schema.getQueryType(), Mutation: schema.getMutationType() }[typeName as 'Query'];
    const advice = root?.name && !line.layer.isShared ? ` Its root is named ${show(root.name)}.` : '';
    const kind = line.section === 'inputs' ? 'input' : 'object';
    refuseName(where, `${show(typeName)} is no ${kind} type of the schema.${advice}`, typeName, typeNamesOf(schema));
  }
  if (line.section === 'types') return [[typeName, '']];
  if (!fieldNames.includes(name)) refuseName(where, `${typeName} has no field ${show(name)}.`, name, fieldNames);
  if (line.section === 'inputs') return [[typeName, name]];
  return objectTypesNamed(schema, typeName).map((type) => [type.name, name]);
}

function subjectsOfPattern(schema: GraphQLSchema, line: Line<unknown>): Subject[] {
  const [typePattern = ''] = line.name.split('.');
  const typeNames = typePattern.includes('*') ? typeNamesOf(schema) : [typePattern];
  const isOfSection = (typeName: string): boolean =>
    line.section === 'inputs' || objectTypeNamed(schema, typeName) !== undefined;
  const all = typeNames.flatMap((typeName): Subject[] => {
    const fieldNames = isOfSection(typeName) ? fieldNamesIn(schema, line, typeName) : undefined;
    if (!fieldNames) return [];
    return line.section === 'types' ? [[typeName, '']] : fieldNames.map((name) => [typeName, name]);
  });
  const nameOf = (subject: Subject): string => subject.filter(Boolean).join('.');
  const subjects = all.filter((subject) => line.pattern!.test(nameOf(subject)));
  if (subjects.length > 0) return subjects;
  return refuseName(placeOfLine(line), 'the pattern matches no name of the schema.', line.name, all.map(nameOf));
}
