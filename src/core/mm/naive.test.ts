// The runs, against a model that goes frame by frame and step by step, on random toy machines.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runAt, union } from '../base/runs';
import { ARCH_NAMES, architectures, defaultKernel } from '../kernel/arch';
import { MODELS } from '../scenario/types';
import { applyStep } from '../steps';
import { runTimeline } from '../steps/timeline';
import { onlinePfns, pageToPfn, pfnToPage, validPfns } from './lookup';
import { memmapBytes } from './memmap-bytes';

// The toy: 64 frames of 256 bytes; 4 to a section and a block, 2 to a subsection and a buddy block; 4 struct pages a page.
const FRAMES = Array.from({ length: 64 }, (_, pfn) => pfn);
const bytes = (frames) => BigInt(frames * 256);
const sameUnit = (pfn, size) => FRAMES.filter((other) => Math.floor(other / size) === Math.floor(pfn / size));
const framesOf = ({ start, size }) => FRAMES.filter((pfn) => bytes(pfn) >= start && bytes(pfn) < start + size);

/** What each frame is, and the answers that follow from that. */
function naive(model, bootNodes) {
  const frames = bootNodes.map((node) => (node === null ? undefined : { node, online: true, entry: 'boot' }));
  const early = FRAMES.map((pfn) => sameUnit(pfn, 4).some((other) => frames[other]));
  const ram = FRAMES.filter((pfn) => frames[pfn]);
  const anyIn = (pfn, size, holds = Boolean) =>
    sameUnit(pfn, size).some((other) => frames[other] && holds(frames[other]));
  const isRam = (frame) => !frame.device;
  const each = (step, change) => framesOf(step).map(change);

  const OPS = {
    add(step) {
      if (framesOf(step).some((pfn) => frames[pfn] && isRam(frames[pfn]))) return 'EEXIST';
      if (step.start % bytes(4) || step.size % bytes(4)) return 'EINVAL';
      if (framesOf(step).some((pfn) => frames[pfn])) return 'EEXIST';
      each(step, (pfn) => frames.splice(pfn, 1, { node: step.node, online: false }));
      return 'ok';
    },
    online(step) {
      for (const first of framesOf(step).filter((pfn) => pfn % 4 === 0)) {
        if (!anyIn(first, 4, isRam)) return 'ENOENT';
        if (anyIn(first, 4, (frame) => frame.online)) return 'EINVAL';
        for (const pfn of sameUnit(first, 4)) frames[pfn].online = true;
      }
      return 'ok';
    },
    mapDevice(step) {
      if (model !== 'vmemmap') return 'EOPNOTSUPP';
      const wanted = framesOf(step);
      if ([wanted[0], wanted.at(-1)].some((pfn) => frames[pfn]?.device)) return 'ENOMEM';
      if (wanted.some((pfn) => frames[pfn] && isRam(frames[pfn]))) return 'ENXIO';
      if (step.start % bytes(2) || step.size % bytes(2)) return 'EINVAL';
      each(step, (pfn) => frames.splice(pfn, 1, { device: step.start }));
      return 'ok';
    },
    unmapDevice({ start }) {
      if (model !== 'vmemmap') return 'EOPNOTSUPP';
      const own = FRAMES.filter((pfn) => frames[pfn]?.device === start);
      for (const pfn of own) frames[pfn] = undefined;
      return own.length ? 'ok' : 'ENOENT';
    },
  };

  function valid(pfn) {
    if (model === 'flatmem') return pfn >= ram[0] && pfn <= ram.at(-1);
    return early[pfn] || anyIn(pfn, model === 'classic' ? 4 : 2);
  }
  const flatEntries = FRAMES.filter((pfn) => sameUnit(pfn, 2).at(-1) >= ram[0] && sameUnit(pfn, 2)[0] <= ram.at(-1));
  return {
    apply: (step) => (model === 'flatmem' ? 'EOPNOTSUPP' : OPS[step.op](step)),
    valid,
    online: (pfn) =>
      model === 'flatmem' ? valid(pfn) : anyIn(pfn, model === 'classic' ? 4 : 2, (frame) => frame.online),
    mapPages: () =>
      model === 'flatmem'
        ? Math.ceil(flatEntries.length / 4)
        : FRAMES.filter((pfn) => pfn % 4 === 0 && anyIn(pfn, 4)).length,
    // A hole joins the RAM above it, and the last one the RAM below.
    node: (pfn) => (frames[pfn] ?? frames[ram.find((other) => other > pfn) ?? ram.at(-1)]).node,
  };
}

const stretches = fc.array(fc.tuple(fc.integer({ min: 1, max: 12 }), fc.constantFrom(null, null, 0, 1)), {
  minLength: 1,
  maxLength: 10,
});
const bootNodes = stretches
  .map((parts) => parts.flatMap(([length, node]) => Array(length).fill(node)))
  .map((nodes) => FRAMES.map((pfn) => nodes[pfn] ?? null))
  .filter((nodes) => nodes.some((node) => node !== null));

const extent = (unit, longest) =>
  fc
    .tuple(fc.integer({ min: 1, max: 56 / unit - 1 }), fc.integer({ min: 1, max: longest }))
    .map(([start, size]) => ({ start: bytes(start * unit), size: bytes(size * unit) }));

// A device is at most two subsections, so that none is ever wholly inside another.
const naiveStep = fc.oneof(
  fc.oneof(extent(4, 2), extent(2, 2)).map((at) => ({ op: 'add', ...at, node: 1, memmapOnMemory: false })),
  extent(4, 2).map((at) => ({ op: 'online', ...at, zone: 'auto' })),
  fc.oneof(extent(2, 2), extent(1, 2)).map((at) => ({ op: 'mapDevice', type: 'coherent', ...at, node: 0 })),
  extent(2, 1).map(({ start }) => ({ op: 'unmapDevice', start })),
);

const toy = (model, nodes, steps) => ({
  kernel: { ...defaultKernel('toy'), model, nodesShift: 1 },
  memory: nodes.flatMap((node, pfn) => (node === null ? [] : [{ start: bytes(pfn), end: bytes(pfn + 1), node }])),
  steps,
  watch: [],
});

const holding = (runs) => FRAMES.filter((pfn) => runAt(runs, BigInt(pfn)));

test.each(MODELS)('under %s the runs agree with a frame-by-frame model', (model) => {
  const property = fc.property(bootNodes, fc.array(naiveStep, { maxLength: 30, size: 'max' }), (nodes, steps) => {
    const { config, outcomes, stateAt } = runTimeline(toy(model, nodes, steps));
    const frames = naive(model, nodes);
    const booted = FRAMES.filter(frames.valid);
    expect(booted.map((pfn) => runAt(stateAt(0).owners, BigInt(pfn)).node)).toEqual(booted.map(frames.node));
    for (let position = 0; position <= steps.length; position++) {
      if (position > 0) expect(outcomes[position - 1].result).toBe(frames.apply(steps[position - 1]));
      const state = stateAt(position);
      expect(holding(validPfns(config, state))).toEqual(FRAMES.filter(frames.valid));
      expect(holding(onlinePfns(config, state))).toEqual(FRAMES.filter(frames.online));
      expect(memmapBytes(config, state).ramBytes).toBe(bytes(frames.mapPages()));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

const anyStep = fc.oneof(
  naiveStep,
  extent(2, 5).map((at) => ({ op: 'mapDevice', type: 'fsdax', map: 'dev', ...at, node: 0 })),
  fc
    .tuple(fc.constantFrom('offline', 'remove'), fc.oneof(extent(4, 2), extent(2, 2)))
    .map(([op, at]) => ({ op, ...at })),
);

test('a refused step changes nothing but what the kernel leaves behind', () => {
  const property = fc.property(
    fc.constantFrom(...MODELS),
    bootNodes,
    fc.array(anyStep, { maxLength: 40, size: 'max' }),
    (model, nodes, steps) => {
      const { config, outcomes, stateAt } = runTimeline(toy(model, nodes, steps));
      // A root is never freed, and a failed mapping makes the kernel forget a device inside it.
      const lasting = ({ roots: _, devices, ...state }) => ({
        ...state,
        devices: devices.map(({ unlisted: __, ...device }) => device),
      });
      for (const [index, step] of steps.entries()) {
        const { result, obstacle } = outcomes[index];
        if (result === 'ok') continue;
        // Blocks change one by one, and those before the refused one stay changed.
        const blockwise = (step.op === 'online' || step.op === 'offline') && config.hotplug;
        const done = blockwise ? obstacle.start - (step.start - (step.start % bytes(4))) : 0n;
        const expected = done ? applyStep(config, stateAt(index), { ...step, size: done }).state : stateAt(index);
        expect(lasting(stateAt(index + 1))).toEqual(lasting(expected));
      }
    },
  );
  fc.assert(property, { seed: 2, numRuns: 40 });
});

test.each(MODELS)('under %s every valid PFN of a toy has a struct page of its own, which leads back to it', (model) => {
  const property = fc.property(bootNodes, fc.array(anyStep, { maxLength: 20 }), (nodes, steps) => {
    const { config, stateAt } = runTimeline(toy(model, nodes, steps));
    const state = stateAt(steps.length);
    const pfns = holding(validPfns(config, state)).map(BigInt);
    expect(pfns.map((pfn) => pageToPfn(config, state, pfnToPage(config, state, pfn)))).toEqual(pfns);
  });
  fc.assert(property, { seed: 3 });
});

test.each(ARCH_NAMES.filter((arch) => arch !== 'toy'))('so does any valid PFN on %s, in every model', (arch) => {
  const { wordBits, pageSizes } = architectures[arch];
  const frame = fc.bigInt(0n, wordBits === 32 ? 2n ** 19n : 2n ** 24n);
  const machine = fc.tuple(
    fc.constantFrom(...MODELS),
    fc.constantFrom(...pageSizes),
    fc.array(fc.tuple(frame, frame), { minLength: 1, maxLength: 6 }),
  );
  const property = fc.property(machine, fc.bigInt(0n, 2n ** 40n), ([model, pageSize, banks], anywhere) => {
    const pfns = union(banks.map(([start, size]) => ({ start, end: start + size / 8n + 1n })));
    const memory = pfns.map(({ start, end }) => ({
      start: start * BigInt(pageSize),
      end: end * BigInt(pageSize),
      node: 0,
    }));
    const { config, stateAt } = runTimeline({
      kernel: { ...defaultKernel(arch), model, pageSize },
      memory,
      steps: [],
      watch: [],
    });
    const probes = validPfns(config, stateAt(0)).flatMap(({ start, end }) => [
      start,
      start + (anywhere % (end - start)),
      end - 1n,
    ]);
    expect(probes.map((pfn) => pageToPfn(config, stateAt(0), pfnToPage(config, stateAt(0), pfn)))).toEqual(probes);
  });
  fc.assert(property, { seed: 4 });
});
