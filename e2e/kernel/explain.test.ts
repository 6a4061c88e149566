import { expect, test } from 'vitest';
import { unavailablePages } from '../../src/core/analysis/explain/predicted';
import { scenarioFromJson } from '../../src/core/file/json';
import { configure } from '../../src/core/kernel/config';
import { boot } from '../../src/core/mm/boot';
import { captures } from './captures';

test.each(captures)('$name has as many unavailable pages as its log counts', ({ scenario, text }) => {
  const counts = [...text('dmesg.txt').matchAll(/(\d+) pages in unavailable ranges/g)].map(([, count]) =>
    BigInt(count),
  );
  const config = configure(scenarioFromJson(scenario));
  expect(unavailablePages(config, boot(config))).toBe(counts.reduce((a, b) => a + b, 0n));
});
