import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { InputError, quote } from '../core/base/errors';

export const DEFAULT_PORT = 4096;

export const HELP = `Explore the Linux physical memory model.

Usage:
  pageframe [FILE...] [--port N] [--no-open]   Serve the explorer on 127.0.0.1 and print its URL
  pageframe report FILE... [--json]            Print what the kernel makes of a machine

FILE is anything the page can open, such as a scenario.json or a boot log; - is standard input.
Later FILEs add to the first: a kernel .config, the output of ndctl list, a dump_page message.

Options:
  --port N       Listen on this port; 0 picks a free one (default: ${DEFAULT_PORT}, or a free one if that is busy)
  --no-open      Do not open a browser
  --json         Print the full report as JSON
  --svg OUT      With report: also write the picture to OUT; - prints it in place of the report
  -h, --help     Print this help
  -v, --version  Print the version

Example:
  sudo dmesg | pageframe report -
`;

/** The command was used wrongly. A bad input file is a plain `InputError` instead. */
export class UsageError extends InputError {}

export type Command =
  | { name: 'help' }
  | { name: 'version' }
  | { name: 'report'; file: string; pieces: string[]; json: boolean; svg?: string }
  | { name: 'serve'; file?: string; pieces: string[]; port?: number; open: boolean };

const OPTIONS = {
  port: { type: 'string' },
  'no-open': { type: 'boolean' },
  json: { type: 'boolean' },
  svg: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UsageError(`${quote(text)} is not a port from 0 to 65535`, '--port');
}

export function parseCommand(args: string[]): Command {
  // Parsing is not strict, because Node's own error messages run to several lines and differ between versions.
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  if (values.help) return { name: 'help' };
  if (values.version) return { name: 'version' };

  const isReport = positionals[0] === 'report';
  const [file, ...pieces] = positionals.slice(isReport ? 1 : 0);
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(OPTIONS, name)) throw new UsageError(`unknown option ${quote(rawName)}`);
    if ((name === 'json' || name === 'svg') !== isReport) {
      throw new UsageError(`${rawName} ${isReport ? 'does not go' : 'only goes'} with "pageframe report"`);
    }
    if (name === 'port' && value === undefined) throw new UsageError('--port needs a number');
    if (name === 'svg' && (!value || /^-./.test(value))) {
      throw new UsageError('--svg needs a file to write, or - for standard output');
    }
    if (name !== 'port' && name !== 'svg' && value !== undefined) throw new UsageError(`${rawName} takes no value`);
  }
  if (positionals.filter((name) => name === '-').length > 1) throw new UsageError('- can be read only once');

  if (!isReport) {
    const port = typeof values.port === 'string' ? parsePort(values.port) : undefined;
    return { name: 'serve', file, pieces, port, open: !values['no-open'] };
  }
  if (file === undefined) throw new UsageError('report needs a FILE, or - for standard input');
  const svg = typeof values.svg === 'string' ? values.svg : undefined;
  if (svg === '-' && values.json) throw new UsageError('--json and --svg - cannot share standard output');
  if (svg && svg !== '-' && [file, ...pieces].some((name) => resolve(name) === resolve(svg))) {
    throw new UsageError(`--svg would replace the input ${quote(svg)}`);
  }
  return { name: 'report', file, pieces, json: values.json === true, svg };
}
