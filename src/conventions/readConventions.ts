import type { GraphQLSchema } from 'graphql';
import type { Conventions } from '../graph/Conventions';
import type { ViewConventions } from '../model/stated';
import { BoundedCache, cached } from '../support/BoundedCache';
import { once } from '../support/once';
import { canonicalJson, throughJson, toList } from '../support/values';
import { checkFormOfField, checkFormOfName, checkFormOfRole, checkFormOfTop, checkFormOfType } from './checkForm';
import { checkLine, MissingSubject } from './checkLines';
import { checkMe, checkSameTable, checkScalar } from './checkTop';
import { MissingName } from './faults';
import { type ConventionsLayer, type Line, placeOfLine } from './Lines';
import { ProjectStatements } from './ProjectStatements';

let lastId = 0;

/** A file's conventions are read once and never change, so the object itself tells them apart. */
const idOfFile = once((_conventions: Conventions) => ++lastId);

const readingsOf = once((_schema: GraphQLSchema) => new BoundedCache<ViewConventions>(32));

/** Conventions, checked against a schema and merged. A later layer wins. */
export function readConventions(
  schema: GraphQLSchema,
  layers: readonly ConventionsLayer[],
  hasBackEnd: boolean,
): ViewConventions {
  for (const { where, conventions } of layers) checkFormOfTop(where, conventions);
  const key = layers.map(({ conventions, isFile, isShared }) => [
    isFile ? idOfFile(conventions) : conventions,
    isShared,
  ]);
  return cached(readingsOf(schema), canonicalJson([key, hasBackEnd]), () => read(schema, layers, hasBackEnd));
}

function read(schema: GraphQLSchema, layers: readonly ConventionsLayer[], hasBackEnd: boolean): ViewConventions {
  for (const layer of layers) checkFormOfLines(layer);
  const top = layers.map((layer) => checkedTop(schema, layer)).reduce(mergeTop);
  const statements = new ProjectStatements(schema, layers, hasBackEnd, ++lastId);
  const { types, inputs, fields } = statements;
  for (const line of [...types.all, ...inputs.all, ...fields.all]) {
    if (line.layer.isFile) continue;
    checkNow(schema, statements, line);
    // A pattern is read again later, by when the user may have changed the object.
    if (line.pattern) line.value = throughJson(line.value);
  }
  const { scalars, snakeCase, typenameInInputs, ids } = top;
  return { ...(hasBackEnd ? top : { scalars, snakeCase, typenameInInputs, ids }), statements };
}

function checkNow(schema: GraphQLSchema, statements: ProjectStatements, line: Line<unknown>): void {
  try {
    checkLine(schema, statements, line);
  } catch (fault) {
    const isAboutOtherSchema = fault instanceof MissingSubject || (line.pattern && fault instanceof MissingName);
    if (!isAboutOtherSchema || !maySkip(line.layer, fault)) throw fault;
  }
}

function maySkip({ isFile, isShared }: ConventionsLayer, { isTypo }: MissingName): boolean {
  return Boolean(isFile) || (Boolean(isShared) && !isTypo);
}

function checkFormOfLines(layer: ConventionsLayer): void {
  const { types = {}, inputs = {}, fields = {} } = layer.conventions;
  // A place is only worked out for a message, since a file has hundreds of lines.
  const check = (section: Line<unknown>['section'], name: string, checkAt: (where: string) => void): void => {
    try {
      checkAt('');
    } catch {
      checkAt(placeOfLine({ layer, section, name }));
    }
  };
  for (const name in types) check('types', name, (where) => checkFormOfType(where, types[name]));
  for (const name in inputs) {
    check('inputs', name, (where) => checkFormOfName(where, name, 'BookInput.shelf'));
    checkFormOfRole(`${layer.where}.inputs`, name, inputs[name]!, 'any');
  }
  for (const name in fields) {
    check('fields', name, (where) => checkFormOfName(where, name, 'Query.posts'));
    // Any other line is checked at once, against the keys of its own kind of field.
    if (layer.isFile || name.includes('*'))
      check('fields', name, (where) => checkFormOfField(where, fields[name]!, 'any'));
  }
}

/** The keys that are about the whole schema, less what names something of another schema. */
function checkedTop(schema: GraphQLSchema, layer: ConventionsLayer): Conventions {
  const { where, conventions } = layer;
  const fits = (check: () => void): boolean => {
    try {
      check();
      return true;
    } catch (fault) {
      if (fault instanceof MissingName && maySkip(layer, fault)) return false;
      throw fault;
    }
  };
  const { types: _types, inputs: _inputs, fields: _fields, $schema: _address, ...top } = conventions;
  const scalars = Object.entries(top.scalars ?? {}).filter(([name, like]) =>
    fits(() => checkScalar(`${where}.scalars`, schema, name, like)),
  );
  const sameTable = top.sameTable?.filter((group) => fits(() => checkSameTable(`${where}.sameTable`, schema, group)));
  const me = toList(top.me ?? []).filter((coordinate) => fits(() => checkMe(where, schema, coordinate)));
  return throughJson({ ...top, scalars: Object.fromEntries(scalars), sameTable, me: me.length > 0 ? me : undefined });
}

function mergeTop(earlier: Conventions, later: Conventions): Conventions {
  return {
    ...earlier,
    ...later,
    scalars: { ...earlier.scalars, ...later.scalars },
    operators: { ...earlier.operators, ...later.operators },
    sameTable: [...(later.sameTable ?? []), ...(earlier.sameTable ?? [])],
  };
}
