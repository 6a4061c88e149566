import { expect, test } from 'vitest';
import { PRESETS } from '../screen/presets';
import { summarize } from './summary';

const summaryOf = (id) => summarize({ scenario: PRESETS.find((each) => each.id === id).scenario, assumptions: [] });

test('steps are listed with their results, and the blocks that they leave', () => {
  const text = summaryOf('hotplug');
  expect(text).toMatch(/2\. add: EINVAL\n +Memory comes and goes in whole blocks of 128 MiB/);
  expect(text).toMatch(/memory64-65 +0 +online +Movable +in RAM/);
  expect(text).toMatch(/memory80-83 +0 +offline +none +in the block/);
  expect(text).not.toContain('`');
});

test('devices are listed with where their struct pages are', () => {
  const text = summaryOf('pmem');
  expect(text).toMatch(/4 GiB +pmem \(fsdax\) +on the device\n.*4 GiB +pmem \(fsdax\) +in RAM/);
  expect(text).toMatch(/Struct pages in altmaps +64 MiB/);
});

test('a machine without steps has none of their parts', () => {
  expect(summaryOf('laptop')).not.toMatch(/Steps|After the last|Memory blocks|Devices/);
});

test('the explanation comes before the tables, and prose is wrapped', () => {
  const { scenario } = PRESETS.find((each) => each.id === 'hotplug');
  const logged = { blockSize: 2n ** 31n, availableBytes: 3n * 2n ** 30n };
  const text = summarize({ scenario: { ...scenario, logged }, assumptions: [] }, 72);
  // The map takes 4 GiB / 4 KiB × 64 B = 64 MiB.
  expect(text).toMatch(/Where the RAM went.*Memory map +64 MiB.*Findings.*What if: .*Predicted beside logged.*Banks/s);
  expect(text).toMatch(/Memory block size +DIFFERS\n +model +128 MiB\n +log +2 GiB/);
  expect(text.split('\n').filter((line) => line.length > 72)).toEqual([]);
});

test('what the log contradicts comes first, and what rests on it is marked', () => {
  const { scenario } = PRESETS.find((each) => each.id === 'laptop');
  const text = summarize({ scenario: { ...scenario, logged: { unavailablePages: 7 } }, assumptions: [] });
  expect(text).toMatch(
    /The log contradicts the model.*In doubt: .* of RAM needs.*computed, in doubt.*Memory map \(in doubt\)/s,
  );
  expect(text).toMatch(/^Zones$/m);
});
