import { loadConventions } from '../engine/loadExtras';
import { type ConventionsSetting, readConventionsSetting } from '../graph/conventionFiles';
import type { Conventions } from '../graph/Conventions';
import { findSettings, type FoundSettings, type Settings } from '../graph/settings';
import { host } from '../host/node';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { show, showNames } from '../support/show';
import { type Fields, isList, toList } from '../support/values';
import type { Command } from './Command';
import { buildSchemaAt, schemaFilesAmong, searchForSchemas } from './findSchema';
import { readManifest } from './Manifest';
import { scalarsLike } from './scalarTypes';
import { findToolConfig, readToolConfig, type ToolConfig } from './toolConfig';

export const init: Command = {
  operands: '[schema…]',
  about: 'Finds the schema, and writes the "amarillo" key of package.json',
  options: {
    config: { value: 'file', about: 'The Code Generator or GraphQL Config file, if it has no usual name' },
    'dry-run': { about: 'Shows the change, and writes nothing' },
  },

  async run({ operands, options }) {
    const manifest = readManifest();
    const isNew = manifest.fields.amarillo === undefined;
    const { file, ...stated }: Partial<FoundSettings> = findSettings(host.disk!, [process.cwd()]) ?? {};
    if (isNew && file !== undefined)
      return console.log(
        `The settings in ${show(host.disk!.paths.relative('.', file))} hold here, and a key in this package.json would hide them. Nothing is changed.`,
      );
    const config = await toolConfigOf(options.config?.at(-1), manifest.fields);
    if (stated.schema !== undefined && operands.length > 0)
      console.log(`The schema is set to ${show(stated.schema)} already, and stays so.`);
    const entries =
      stated.schema === undefined ? (operands.length > 0 ? operands : chooseSchema(config)) : toList(stated.schema);

    const schema = buildSchemaAt(entries, 'amarillo init');
    const layers = readConventionsSetting(
      host.disk!,
      process.cwd(),
      stated.conventions ?? [],
      '"amarillo" in package.json',
    );
    const known = Object.assign({}, ...layers.map((entry) => loadConventions().conventionsIn(entry).scalars)) as Record<
      string,
      string
    >;
    const scalars = Object.entries(scalarsLike(schema, config?.scalars ?? {})).filter(
      ([name]) => !Object.hasOwn(known, name),
    );
    const added: Settings = {
      ...(stated.schema === undefined && { schema: entries.length === 1 ? entries[0] : entries }),
      // A project that uses Amarillo already has its present values in its snapshots.
      ...(isNew && { database: true }),
      ...(scalars.length > 0 && {
        conventions: withScalars(stated.conventions, Object.fromEntries(scalars)),
      }),
    };
    if (Object.keys(added).length === 0) return console.log('package.json has all that is needed, and is unchanged.');

    const after = { ...stated, ...added };
    if (!options['dry-run']) manifest.write(after);
    console.log(
      `${options['dry-run'] ? 'Would write' : 'Wrote'} to package.json:\n\n${changeFrom(isNew ? undefined : stated, after)}\n`,
    );
    console.log('Next, "npx amarillo explain" says what was understood, and "npx amarillo serve" serves it.');
  },
};

/** A file that was found, rather than named, only helps. So if it cannot be read, the rest goes on. */
async function toolConfigOf(named: string | undefined, manifest: Fields): Promise<ToolConfig | undefined> {
  const file = named ?? findToolConfig(manifest);
  if (file === undefined) return undefined;
  try {
    const config = await readToolConfig(file);
    console.log(`Read ${file}.`);
    return config;
  } catch (cause) {
    const fault = new AmarilloError(`${show(file)} could not be read: ${messageOf(cause)}`, { cause });
    if (named !== undefined) throw fault;
    console.error(`${fault.message}\nGoing on without it.`);
    return undefined;
  }
}

function chooseSchema(config: ToolConfig | undefined): string[] {
  for (const pointers of config?.schemas ?? []) {
    const files = schemaFilesAmong(pointers);
    if (files) return files;
  }
  const found = searchForSchemas();
  if (found.length === 1) return found;
  if (found.length > 1)
    throw new AmarilloError(
      `There are several schemas here: ${showNames(found)}. Name one, as in "amarillo init ${found[0]}".`,
    );
  // An address is not shown, since it may hold a token.
  const advice = config?.schemas.length
    ? `${show(config.file)} takes it from an address, from code or from a file that is missing. Save a copy, as Code Generator's schema-ast plugin does, and run this again.`
    : 'Name its file, folder or glob, as in "amarillo init schema.graphql".';
  throw new AmarilloError(`No schema file was found. ${advice}`);
}

/** The key as it now reads, with a plus before each line that is new. */
function changeFrom(before: Settings | undefined, after: Settings): string {
  const linesOf = (settings: Settings): string[] => `"amarillo": ${JSON.stringify(settings, null, 2)}`.split('\n');
  const old = before ? linesOf(before).map((line) => line.replace(/,$/, '')) : [];
  return linesOf(after)
    .map((line) => (line.replace(/,$/, '') === old[0] ? (old.shift(), `  ${line}`) : `+ ${line}`))
    .join('\n');
}

/** A file of conventions is the team's, so new scalars go beside it. */
function withScalars(setting: ConventionsSetting = {}, scalars: Record<string, string>): ConventionsSetting {
  if (typeof setting === 'string' || isList(setting)) return [{ scalars }, ...toList<Conventions | string>(setting)];
  return { ...setting, scalars: { ...setting.scalars, ...scalars } };
}
