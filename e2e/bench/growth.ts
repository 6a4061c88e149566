import fs from 'node:fs';
import v8 from 'node:v8';
import { machineAt, simulate } from '../../src/core/analysis';
import { validated } from '../../src/core/file/validate';
import { previewInput } from '../../src/import/preview';
import { withRanges, withSteps } from './machines';
import { compared, mb, median, ms, warmRounds } from './measure';

const heapUsed = () => v8.getHeapStatistics().used_heap_size;

/** What a result keeps alive. */
function keptBy(work) {
  globalThis.gc();
  const before = heapUsed();
  const results = Array.from({ length: 16 }, work);
  globalThis.gc();
  return (heapUsed() - before) / results.length;
}

/** Every byte that a call allocates, which its peak cannot pass. */
function allocatedBy(work) {
  globalThis.gc();
  const profiler = new v8.GCProfiler();
  profiler.start();
  const before = heapUsed();
  work();
  const grown = heapUsed() - before;
  const freed = ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  return profiler.stop().statistics.reduce((sum, collection) => sum + freed(collection), grown);
}

const working = (scenario) => () => {
  const simulation = simulate(validated(scenario));
  if (simulation.timeline.outcomes.some(({ result }) => result !== 'ok')) throw new Error('A step was refused');
  return [simulation, machineAt(simulation)];
};

/** The laptop's boot log, and then a long uptime of a driver's chatter. */
function pasting(bytes) {
  const lines = [fs.readFileSync('e2e/kernel/captures/x86_64-laptop/dmesg.txt', 'utf8')];
  for (let size = lines[0].length; size < bytes; size += lines.at(-1).length) {
    const time = (2 + lines.length / 8).toFixed(6).padStart(12);
    lines.push(`[${time}] usb 1-2: new high-speed USB device number ${lines.length % 128} using xhci_hcd\n`);
  }
  const input = lines.join('');
  return () => {
    const { error } = previewInput({ input, corrections: {} });
    if (error) throw new Error(error);
  };
}

export function* growth() {
  const cases = [
    ['100 to 1,000 ranges', [100, 1000].map(withRanges).map(working), keptBy, 'memory kept'],
    ['50 to 500 steps', [50, 500].map(withSteps).map(working), keptBy, 'memory kept'],
    ['1 to 10 MB of log', [1e6, 1e7].map(pasting), allocatedBy, 'memory allocated'],
  ];
  for (const [name, works, memoryOf, memory] of cases) {
    const row = (what, value, figures) => ({
      what: `${name}, ${what}`,
      value,
      bar: 12,
      unit: '×',
      note: figures.join(' to '),
    });
    const { ratio, figures } = compared(warmRounds(works, { rounds: 21, batchMs: 120 }));
    yield row('time', ratio, figures.map(ms));
    const bytes = works.map((work) => median([1, 2, 3].map(() => memoryOf(work))));
    yield row(memory, bytes[1] / bytes[0], bytes.map(mb));
  }
}
