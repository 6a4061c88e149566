// Debian's own kernels, unchanged. Each folder of stock/ holds a boot log, a .config, and what the guest printed.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { report } from '../../src/core/report';
import { addInput, importInput } from '../../src/import';

const root = new URL('stock/', import.meta.url);
const ZONE_LINES =
  /Zone ranges:|Movable zone start|\] +(DMA|DMA32|Normal|HighMem|Device) +(\[mem|empty)|\] +Node \d+: 0x/;

const withoutZones = (log) =>
  log
    .split('\n')
    .filter((line) => !ZONE_LINES.test(line))
    .join('\n');

test.each(fs.readdirSync(root))('%s is predicted, with and without the zones that its log lists', (name) => {
  const text = (base) => fs.readFileSync(new URL(`${name}/${base}`, root), 'utf8');
  const expected = JSON.parse(text('expected.json'));
  for (const log of [withoutZones(text('dmesg.txt')), text('dmesg.txt')]) {
    const imported = addInput(importInput(log), text('config.txt'));
    expect(imported.assumptions.filter(({ warning }) => warning)).toEqual([]);
    const { scenario, constants, states } = report(imported.scenario);
    expect(scenario.kernel).toMatchObject(expected.kernel);
    expect(name).toContain(`-${scenario.kernel.version}`);
    expect(constants).toMatchObject(expected.constants);
    expect(states.at(-1).zones.filter(({ present }) => present > 0)).toEqual(expected.zones);
    if (expected.memmapBytes) expect(states.at(-1).memmap.ramBytes).toBe(expected.memmapBytes);
  }
});
