import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { didYouMean } from '../support/nearest';
import { show, showNames } from '../support/show';
import { own } from '../support/values';
import { type Command, type Given, UsageError } from './Command';
import { explain } from './explain';
import { init } from './init';
import { serve } from './serve';

const COMMANDS: Record<string, Command> = { init, explain, serve };

export async function run([name, ...args]: string[]): Promise<void> {
  if (name === '--version' || name === '-v')
    return console.log((createRequire(__filename)('../../package.json') as { version: string }).version);
  if (name === undefined || ['--help', '-h', 'help'].includes(name))
    return console.log(own(COMMANDS, args[0] ?? '') ? helpFor(args[0]!) : overview());
  const command = own(COMMANDS, name);
  if (!command) {
    const advice = didYouMean(name, [...Object.keys(COMMANDS), '--help', '--version']);
    throw new UsageError(`There is no command ${show(name)}.${advice} "amarillo --help" lists them.`);
  }
  if (args.includes('--help') || args.includes('-h')) return console.log(helpFor(name));
  await command.run(read(name, command, args));
}

function read(name: string, command: Command, args: string[]): Given {
  const refuse = (fault: string): never => {
    throw new UsageError(`amarillo ${name}: ${fault} See "amarillo ${name} --help".`);
  };
  const types = Object.entries(command.options).map(
    ([each, { value }]) => [each, { type: value ? 'string' : 'boolean' }] as const,
  );
  // Not strict, so that the messages can suggest a name.
  const { positionals, tokens } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
  const options: Given['options'] = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { rawName, value = '' } = token;
    const option =
      own(command.options, token.name) ??
      refuse(
        `there is no option ${show(rawName)}.${didYouMean(
          rawName,
          Object.keys(command.options).map((each) => `--${each}`),
        )}`,
      );
    if (option.value ? value === '' || value.startsWith('--') : value !== '')
      refuse(
        option.value
          ? `${rawName} needs a value, as in ${rawName} <${option.value}>.`
          : `${rawName} takes no value, but got ${show(value)}.`,
      );
    (options[token.name] ??= []).push(value);
  }
  if (positionals.length > 1 && !command.operands.includes('…'))
    refuse(`expected ${command.operands} alone, but got ${showNames(positionals)}.`);
  return { operands: positionals, options };
}

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

function overview(): string {
  return `Usage: amarillo <command> [options]

${columns([
  ...Object.entries(COMMANDS).map(([name, { operands, about }]): [string, string] => [`${name} ${operands}`, about]),
  ['--version', 'Prints the version'],
  ['<command> --help', "Lists a command's options"],
])}

It exits with 0 if all went well, 1 if the command failed, and 2 if the command line is wrong.`;
}

function helpFor(name: string): string {
  const { operands, about, options } = COMMANDS[name]!;
  const rows = Object.entries(options).map(([each, option]): [string, string] => [
    `--${each}${option.value ? ` <${option.value}>` : ''}`,
    option.about,
  ]);
  return `Usage: amarillo ${name} ${operands} [options]\n\n${about}.\n\n${columns(rows)}`;
}
