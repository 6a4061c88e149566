import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { explain } from '../core/analysis/explain';
import { messageOf } from '../core/base/errors';
import { lazyReport } from '../core/report';
import { sharingBases, withoutSecrets } from '../core/scenario/kernel';
import { explanationInWords } from '../core/words/explain';
import { readAddress } from '../import/address';
import { encodeLink } from '../screen/link';
import { type Command, HELP, parseCommand, UsageError } from './arguments';
import { explanationKeys } from './explanation';
import { openInput } from './input';
import { jsonPieces } from './json';
import { openBrowser } from './open-browser';
import { serve } from './serve';
import { summarize } from './summary';
import { codeOf } from './system-errors';
import { DEFAULT_COLUMNS, printable } from './terminal';
import { traceKey, traceText } from './trace';

/** This file runs as dist/cli/main.js. */
const SITE = fileURLToPath(new URL('..', import.meta.url));

/** Longer lines are hard to read, however wide the terminal. */
const MOST_COLUMNS = 100;

async function explore({ file, pieces, port, open, withBases }: Extract<Command, { name: 'serve' }>): Promise<void> {
  const input = file === undefined ? undefined : await openInput(file, pieces);
  const scenario = input && sharingBases(input.scenario, withBases);
  const fragment = scenario ? `#${encodeLink({ scenario, view: { selection: input.selection } })}` : '';
  const url = (await serve(SITE, port)) + fragment;
  for (const { field, text } of input?.assumptions ?? []) console.error(printable(`Assumed ${field}: ${text}`));
  if (scenario?.bases && !withBases) console.error('The link leaves the KASLR bases out; --with-bases keeps them.');
  process.stdout.write(`${url}\n`);
  console.error('Pageframe is running. Press Ctrl+C to stop.');
  if (open) openBrowser(url);
}

/** Waits for the reader to take each piece, and stops when it has left. */
async function print(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) {
    if (await new Promise((failed) => process.stdout.write(piece, failed))) return;
  }
}

async function report(command: Extract<Command, { name: 'report' }>): Promise<unknown> {
  const { file, pieces, json, svg, withBases } = command;
  const opened = await openInput(file, pieces);
  const traced = command.trace === undefined ? undefined : readAddress(opened.scenario, command.trace);
  const machine = traced?.scenario ?? opened.scenario;
  const scenario = withoutSecrets(sharingBases(machine, withBases));
  const input = { ...opened, scenario, selection: traced?.chosen?.pfn ?? opened.selection };
  const { assumptions } = input;
  if (svg !== undefined) await (await import('./picture')).writePicture(input, svg, machine);
  if (svg?.out === '-') return;
  const columns = Math.min(process.stdout.columns || DEFAULT_COLUMNS, MOST_COLUMNS);
  if (!json) return process.stdout.write(traced ? traceText(traced, assumptions, columns) : summarize(input, columns));
  const whole = { ...lazyReport(scenario), assumptions, ...explanationKeys(explanationInWords(explain(scenario))) };
  return print(jsonPieces(traced ? { ...whole, trace: traceKey(traced) } : whole));
}

async function run(command: Command): Promise<unknown> {
  if (command.name === 'help') return process.stdout.write(HELP);
  if (command.name === 'version') return process.stdout.write(`${version}\n`);
  if (command.name === 'serve') return explore(command);
  return report(command);
}

/** Sets the status rather than exiting, which would drop output that a pipe has not taken yet. */
function fail(error: unknown): void {
  const isUsage = error instanceof UsageError;
  console.error(printable(`pageframe: ${messageOf(error)}${isUsage ? '; see pageframe --help' : ''}`));
  process.exitCode = isUsage ? 2 : 1;
}

// A reader such as `head` may close the pipe early, which is not a failure.
process.stdout.on('error', (error) => codeOf(error) === 'EPIPE' || fail(error));

try {
  await run(parseCommand(process.argv.slice(2)));
} catch (error) {
  fail(error);
}
