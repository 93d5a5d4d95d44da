import { explainRelation } from '../backEnd/tables/explainRelation';
import type { GraphSession } from '../engine/GraphSession';
import { loadConventions, loadExtras, loadTables } from '../engine/loadExtras';
import { typeNamesOf } from '../schema/LazySchema';
import { objectTypeNamed } from '../schema/ObjectType';
import { describeGraph, openProject } from '../server/openProject';
import { AmarilloError } from '../support/AmarilloError';
import { didYouMean } from '../support/nearest';
import { show } from '../support/show';
import { modelAsConventions } from './asConventions/modelAsConventions';
import { type Command, GRAPH_OPTION, UsageError } from './Command';
import { type Reading, readingsOf } from './readings';

const KINDS = { list: 'Lists', mutation: 'Mutations', subscription: 'Subscriptions', scalar: 'Scalars' };

export const explain: Command = {
  operands: '[Type.field]',
  about: 'Says what was understood of each list, mutation and scalar',
  options: {
    graph: GRAPH_OPTION,
    schema: { value: 'path', about: "A file, folder or glob, in place of the project's schema" },
    json: { about: 'Prints all that was understood as conventions, in JSON' },
  },

  run({ operands: [name], options }) {
    // Loaded ahead, since any part of the model may be asked for.
    loadTables();
    const { newEngine } = openProject({ folder: process.cwd(), schema: options.schema, graph: options.graph?.at(-1) });
    const session = newEngine().graphs.get();
    const { schema, settings } = session;
    if (options.json && name !== undefined)
      throw new UsageError(`amarillo explain: --json prints the whole schema, so leave out ${show(name)}.`);
    const notObeyed = (): string[] => loadConventions().linesNotObeyed(schema, session.mode && loadExtras());
    if (options.json) {
      // The model lacks a line that was skipped, and the JSON has no place to say so.
      for (const line of notObeyed()) console.error(`[amarillo] ${line}`);
      return console.log(JSON.stringify(modelAsConventions(schema, settings.realistic), null, 2));
    }
    const readings = readingsOf(schema, settings.realistic);
    if (name === undefined) return console.log(overview(describeGraph(session), readings, notObeyed()));

    const asked = readings.filter((each) => each.name === name || each.name.startsWith(`${name}.`));
    if (asked.length > 0)
      return console.log(asked.map(({ meaning, advice }) => [...meaning, advice].join('\n')).join('\n\n'));
    console.log(explainOther(session, name));
  },
};

/** What would hurt comes first, and then what was not understood, each with the line that would state it. */
function overview(heading: string, readings: Reading[], notObeyed: string[]): string {
  const section = (title: string, entries: string[][]): string[] =>
    entries.length === 0
      ? []
      : [`${title} (${entries.length})\n${entries.map((lines) => `  ${lines.join('\n    ')}`).join('\n')}`];
  const withAdvice = (wanted: Reading['verdict']): string[][] =>
    readings.filter(({ verdict }) => verdict === wanted).map(({ meaning, advice }) => [...meaning, advice]);
  const unclear = readings.filter(({ verdict }) => verdict !== 'understood');
  return [
    `${heading}.`,
    ...section('Likely to break a screen', withAdvice('harmful')),
    ...section(
      'Lines of conventions that do nothing',
      notObeyed.map((line) => [line]),
    ),
    ...section('Not understood', withAdvice('unclear')),
    ...Object.entries(KINDS).flatMap(([kind, title]) =>
      section(
        title,
        readings.filter((each) => each.kind === kind && each.verdict === 'understood').map(({ meaning }) => meaning),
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
