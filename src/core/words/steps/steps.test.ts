import { expect, test } from 'vitest';
import { GiB, MiB } from '../../base/units';
import { defaultKernel } from '../../kernel/arch';
import { runTimeline } from '../../steps/timeline';
import { wordOutcome } from '.';

function lastOf(...steps) {
  const scenario = {
    kernel: defaultKernel('x86_64'),
    memory: [{ start: 0n, end: 2n * GiB, node: 0 }],
    steps,
    watch: [],
  };
  return wordOutcome(runTimeline(scenario).outcomes.at(-1));
}

test('a walk that stops half way names the refused block first, and then the blocks before it', () => {
  // Blocks are 128 MiB, so 8 GiB is block 64.
  const outcome = lastOf(
    { op: 'add', start: 8n * GiB, size: 256n * MiB, node: 0, memmapOnMemory: false },
    { op: 'online', start: 8n * GiB, size: GiB, zone: 'auto' },
  );
  expect(outcome).toMatchObject({
    result: 'ENOENT',
    cause: { kind: 'noSuchBlock', block: 66n },
    effects: [{ kind: 'earlierBlocksChanged', blocks: 2n }],
    label: 'no such block',
  });
  expect(outcome.sentence).toMatch(/memory66.*2 blocks before it/);
});

test('a step that lets a waiting unmap finish tells of both in order, and keeps its own warning', () => {
  const outcome = lastOf(
    { op: 'mapDevice', type: 'private', start: 8n * GiB, size: GiB, node: 0 },
    { op: 'migrate', pfn: 0x10000n, device: 8n * GiB },
    { op: 'unmapDevice', start: 8n * GiB },
    { op: 'touch', pfn: 0x10000n },
  );
  expect(outcome.effects.map(({ kind }) => kind)).toEqual(['faultedBackToRam', 'unmapResumed', 'deviceUnmapped']);
  // A GiB has 262,144 pages, each with a struct page of 64 bytes.
  expect(outcome.sentence).toMatch(/faults.*last reference.*unmapped, with 16 MiB of struct pages/);
  expect(outcome.caveat).toContain('left to chance');
});
