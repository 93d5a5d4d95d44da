import { explainRelation } from '../backEnd/tables/explainRelation';
import type { GraphSession } from '../engine/GraphSession';
import { typeNamesOf } from '../schema/LazySchema';
import { objectTypeNamed } from '../schema/ObjectType';
import { describeGraph, openProject } from '../server/openProject';
import { AmarilloError } from '../support/AmarilloError';
import { didYouMean } from '../support/nearest';
import { show } from '../support/show';
import { type Command, GRAPH_OPTION } from './Command';
import { type Reading, readingsOf } from './readings';

const KINDS = { list: 'Lists', mutation: 'Mutations', scalar: 'Scalars' };

export const explain: Command = {
  operands: '[Type.field]',
  about: 'Says what was understood of each list, mutation and scalar',
  options: {
    graph: GRAPH_OPTION,
    schema: { value: 'path', about: "A file, folder or glob, in place of the project's schema" },
  },

  run({ operands: [name], options }) {
    const { newEngine } = openProject({ folder: process.cwd(), schema: options.schema, graph: options.graph?.at(-1) });
    const session = newEngine().graphs.get();
    const { schema, settings } = session;
    const readings = readingsOf(schema, settings.realistic);
    if (name === undefined) return console.log(overview(describeGraph(session), readings));

    const asked = readings.filter((each) => each.name === name || each.name.startsWith(`${name}.`));
    if (asked.length > 0)
      return console.log(asked.map(({ meaning, advice }) => [...meaning, advice].join('\n')).join('\n\n'));
    console.log(explainOther(session, name));
  },
};

/** What was not understood comes first, with the line that would state it. */
function overview(heading: string, readings: Reading[]): string {
  const section = (title: string, entries: string[][]): string[] =>
    entries.length === 0
      ? []
      : [`${title} (${entries.length})\n${entries.map((lines) => `  ${lines.join('\n    ')}`).join('\n')}`];
  const unclear = readings.filter(({ isUnderstood }) => !isUnderstood);
  return [
    `${heading}.`,
    ...section(
      'Not understood',
      unclear.map(({ meaning, advice }) => [...meaning, advice]),
    ),
    ...Object.entries(KINDS).flatMap(([kind, title]) =>
      section(
        title,
        readings.filter((each) => each.kind === kind && each.isUnderstood).map(({ meaning }) => meaning),
      ),
    ),
    `${unclear.length > 0 ? 'Paste a line under "amarillo" in package.json.' : 'All was understood.'} For the line that overrules any one reading, run "amarillo explain Type.field".`,
  ].join('\n\n');
}

/** A name that is no list, mutation or scalar. */
function explainOther({ name: graph, schema, mode }: GraphSession, name: string): string {
  const [typeName = '', fieldName] = name.split(/\.(.*)/);
  const type = objectTypeNamed(schema, typeName);
  const field = fieldName === undefined ? undefined : type?.field(fieldName);
  if (fieldName === undefined ? schema.getType(typeName) : field) {
    const relation = field && mode === 'database' ? explainRelation(field) : [];
    const why = mode
      ? 'is no list of rows, mutation or custom scalar'
      : 'is generated as it stands, since neither database nor realistic is on';
    return relation.join('\n') || `${name} ${why}.`;
  }
  const names = type ? type.fields.map(({ coordinate }) => coordinate) : typeNamesOf(schema);
  const what = type ? `field ${show(name)}` : `${fieldName === undefined ? '' : 'object '}type ${show(typeName)}`;
  throw new AmarilloError(`Graph ${show(graph)} has no ${what}.${didYouMean(type ? name : typeName, names)}`);
}
