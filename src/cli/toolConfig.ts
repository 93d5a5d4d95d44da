import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { unlessThrown } from '../support/unlessThrown';
import { type Fields, isRecord, toList } from '../support/values';

/** What a Code Generator or GraphQL Config file says of the schema. */
export interface ToolConfig {
  /** From the working directory. */
  file: string;
  /** Sets of pointers, the likeliest first, as the file has them: paths, globs, addresses or code. */
  schemas: string[][];
  /** The TypeScript type of each scalar in an answer. */
  scalars: Record<string, string>;
}

/** The parts of the two libraries that are used. */
interface CodegenCli {
  loadCodegenConfig(options: { configFilePath: string }): Promise<{ config: unknown } | null>;
}

interface GraphqlConfig {
  loadConfig(options: {
    filepath: string;
  }): Promise<{ projects: Record<string, { schema: unknown; extensions?: Fields }> }>;
}

const ENDINGS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'yml', 'yaml', 'json'];
const withEndings = (...names: string[]): string[] =>
  names.flatMap((name) => ENDINGS.map((ending) => `${name}.${ending}`));

const FILES = [...withEndings('codegen', 'codegen.config', '.codegenrc', 'graphql.config', '.graphqlrc'), '.graphqlrc'];

/** These plugins write a copy of the schema, which stands in for one at an address or in code. */
const SCHEMA_PLUGINS = ['schema-ast', 'introspection'];

export function findToolConfig(manifest: Fields): string | undefined {
  return FILES.find((name) => existsSync(name)) ?? (isRecord(manifest.codegen) ? 'package.json' : undefined);
}

/** Reads the file with the project's own install of its tool, which fetches and generates nothing. */
export async function readToolConfig(file: string): Promise<ToolConfig> {
  const isOfCodegen = !/graphql(\.config|rc)/.test(basename(file));
  const config = await (isOfCodegen ? readWithCodegen : readWithGraphqlConfig)(resolve(file));
  const outputs = Object.entries(isRecord(config.generates) ? config.generates : {}).map(([path, given]) => {
    const output: Fields = isRecord(given) ? given : { plugins: given };
    return { path, schema: output.schema, config: output.config, plugins: toList<unknown>(output.plugins ?? []) };
  });
  const copies = outputs.filter(({ plugins }) => namesIn(plugins).some((name) => SCHEMA_PLUGINS.includes(name)));
  const options = [
    config.config,
    ...outputs.flatMap((output) => [output.config, ...output.plugins.filter(isRecord).flatMap(Object.values<unknown>)]),
  ];
  return {
    file,
    schemas: [
      ...[config, ...outputs].map(({ schema }) => namesIn(schema ?? [])),
      ...copies.map(({ path }) => [path]),
    ].filter(({ length }) => length > 0),
    scalars: Object.fromEntries(options.reverse().flatMap(scalarsIn)),
  };
}

/** A pointer or a plugin is its name, or an object with its name as the key. */
function namesIn(given: unknown): string[] {
  return toList(given).flatMap((each) => (typeof each === 'string' ? each : isRecord(each) ? Object.keys(each) : []));
}

function scalarsIn(options: unknown): [string, string][] {
  const scalars = isRecord(options) && isRecord(options.scalars) ? options.scalars : {};
  return Object.entries(scalars).map(([name, type]) => [name, String(isRecord(type) ? type.output : type)]);
}

const projectRequire = (): NodeJS.Require => createRequire(join(process.cwd(), 'package.json'));

function installed(name: string, load: NodeJS.Require): unknown {
  if (unlessThrown(() => load.resolve(name)) === undefined)
    throw new Error(`${name} is not installed in this project.`);
  return load(name);
}

async function readWithCodegen(configFilePath: string): Promise<Fields> {
  const cli = installed('@graphql-codegen/cli', projectRequire()) as CodegenCli;
  const config = (await cli.loadCodegenConfig({ configFilePath }))?.config;
  return isRecord(config) ? config : {};
}

async function readWithGraphqlConfig(filepath: string): Promise<Fields> {
  // Code Generator brings it, and under pnpm only Code Generator can reach that copy.
  const codegen = unlessThrown(() => projectRequire().resolve('@graphql-codegen/cli'));
  const library = installed('graphql-config', codegen ? createRequire(codegen) : projectRequire()) as GraphqlConfig;
  const { projects } = await library.loadConfig({ filepath });
  const project = projects.default ?? Object.values(projects)[0];
  return { ...(project?.extensions?.codegen as Fields | undefined), schema: project?.schema };
}
