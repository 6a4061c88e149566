import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { InputError, quote } from '../core/base/errors';
import { PICTURE_IDS, type PictureId } from '../screen/view';

export const DEFAULT_PORT = 4096;

export const HELP = `Explore the Linux physical memory model.

Usage:
  pageframe [FILE...] [--port N] [--no-open]   Serve the explorer on 127.0.0.1 and print its URL
  pageframe report FILE... [--json]            Print what the kernel makes of a machine
  pageframe report FILE... --trace TEXT        Find the frame that an address or a message is about

FILE is anything the page can open, such as a scenario.json or a boot log; - is standard input.
Later FILEs add to the first: a kernel .config, an ndctl, daxctl or cxl list, vmcoreinfo, a dump_page message.

Options:
  --port N       Listen on this port; 0 picks a free one (default: ${DEFAULT_PORT}, or a free one if that is busy)
  --no-open      Do not open a browser
  --json         Print the full report as JSON
  --trace TEXT   With report: read a PFN, an address, a pointer, an entry, or the lines that printed one
  --with-bases   Keep the KASLR bases in the link, the report and the picture
  --svg OUT      With report: also write a picture to OUT; - prints it in place of the report
  --picture ID   With --svg: one of ${PICTURE_IDS.join(', ')} (default: layout)
  --pfn N        With --svg: select this frame, such as 0x12345
  --dark         With --svg: use the dark theme
  -h, --help     Print this help
  -v, --version  Print the version

Example:
  sudo dmesg | pageframe report -
`;

/** The command was used wrongly. A bad input file is a plain `InputError` instead. */
export class UsageError extends InputError {}

export interface SvgRequest {
  out: string;
  picture?: PictureId;
  /** As it was typed, because only the machine can tell what it means. */
  pfn?: string;
  dark: boolean;
}

export type Command =
  | { name: 'help' }
  | { name: 'version' }
  | {
      name: 'report';
      file: string;
      pieces: string[];
      json: boolean;
      svg?: SvgRequest;
      trace?: string;
      withBases: boolean;
    }
  | { name: 'serve'; file?: string; pieces: string[]; port?: number; open: boolean; withBases: boolean };

const OPTIONS = {
  port: { type: 'string' },
  'no-open': { type: 'boolean' },
  json: { type: 'boolean' },
  trace: { type: 'string' },
  'with-bases': { type: 'boolean' },
  svg: { type: 'string' },
  picture: { type: 'string' },
  pfn: { type: 'string' },
  dark: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const SVG_OPTIONS = ['picture', 'pfn', 'dark'];
const REPORT_OPTIONS = ['json', 'trace', 'svg', ...SVG_OPTIONS];

/** The options that take a value, and what that is. */
const NEEDS: Partial<Record<string, string>> = {
  port: 'a number',
  svg: 'a file to write, or - for standard output',
  picture: `one of ${PICTURE_IDS.join(', ')}`,
  pfn: 'a number',
  trace: 'an address, or text that holds one',
};

function parsePicture(text: string): PictureId {
  const id = PICTURE_IDS.find((known) => known === text);
  if (id) return id;
  throw new UsageError(`${quote(text)} is not ${NEEDS.picture}`, '--picture');
}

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
    if (name !== 'with-bases' && REPORT_OPTIONS.includes(name) !== isReport) {
      throw new UsageError(`${rawName} ${isReport ? 'does not go' : 'only goes'} with "pageframe report"`);
    }
    const needs = NEEDS[name];
    if (needs && (!value || (name === 'trace' ? /^--[a-z]/ : /^-\D/).test(value)))
      throw new UsageError(`${rawName} needs ${needs}`);
    if (!needs && value !== undefined) throw new UsageError(`${rawName} takes no value`);
    if (SVG_OPTIONS.includes(name) && !values.svg) throw new UsageError(`${rawName} only goes with --svg`);
  }
  if (positionals.filter((name) => name === '-').length > 1) throw new UsageError('- can be read only once');

  const withBases = values['with-bases'] === true;
  if (!isReport) {
    const port = typeof values.port === 'string' ? parsePort(values.port) : undefined;
    return { name: 'serve', file, pieces, port, open: !values['no-open'], withBases };
  }
  if (file === undefined) throw new UsageError('report needs a FILE, or - for standard input');
  const svg = typeof values.svg === 'string' ? values.svg : undefined;
  if (svg === '-' && values.json) throw new UsageError('--json and --svg - cannot share standard output');
  if (svg && svg !== '-' && [file, ...pieces].some((name) => resolve(name) === resolve(svg))) {
    throw new UsageError(`--svg would replace the input ${quote(svg)}`);
  }
  const picture = typeof values.picture === 'string' ? parsePicture(values.picture) : undefined;
  const pfn = typeof values.pfn === 'string' ? values.pfn : undefined;
  const request = svg === undefined ? undefined : { out: svg, picture, pfn, dark: values.dark === true };
  const trace = typeof values.trace === 'string' ? values.trace : undefined;
  return { name: 'report', file, pieces, json: values.json === true, svg: request, trace, withBases };
}
