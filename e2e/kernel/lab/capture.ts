import fs from 'node:fs';
import path from 'node:path';
import { withHexStrings } from '../../../src/core/file/json';
import { type Probed, readConsole } from './console';
import { type Machine, settingsOf } from './machine';
import { bootInQemu } from './qemu';

export interface Capture extends Pick<Probed, 'files' | 'finished'> {
  machine: Machine;
  scenario: unknown;
  expected: Pick<Probed, 'constants' | 'states'>;
  /** What the kernel itself printed during the steps. */
  messages: string[];
}

export function capture(builds: string, machine: Machine): Capture {
  const lines = bootInQemu(builds, machine);
  const { kernel, memory, constants, states, files, finished } = readConsole(lines);
  if (!states[0]) throw new Error(['The kernel did not boot.', ...lines.slice(-25)].join('\n'));
  const scenario = {
    version: 1,
    title: machine.title,
    kernel: { ...settingsOf(machine), ...kernel },
    memory,
    steps: withHexStrings(machine.steps),
    watch: ((states[0].pages ?? []) as { pfn: string }[]).map(({ pfn }) => pfn),
  };
  const messages = lines
    .slice(lines.findIndex((line) => line.includes('LAB booted')))
    .filter((line) => !/\] LAB (?!state|end)/.test(line));
  return { machine, scenario, expected: { constants, states }, files, finished, messages };
}

/** JSON with one record a line. */
function format(value: unknown, indent = ''): string {
  const line = JSON.stringify(value);
  const isList = Array.isArray(value);
  if (typeof value !== 'object' || !value || line.length < 170 || (isList && typeof value[0] === 'string')) return line;
  const inner = `${indent} `;
  const items = Object.entries(value).map(([key, item]) => inner + (isList ? '' : `"${key}": `) + format(item, inner));
  return `${isList ? '[' : '{'}\n${items.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}

export function save(folder: string, { machine, scenario, expected, files }: Capture) {
  fs.mkdirSync(folder, { recursive: true });
  for (const [name, value] of Object.entries({ machine: withHexStrings(machine), scenario, expected }))
    fs.writeFileSync(path.join(folder, `${name}.json`), `${format(value)}\n`);
  for (const [name, lines] of Object.entries(files))
    fs.writeFileSync(path.join(folder, `${name}.txt`), `${lines.join('\n')}\n`);
}
