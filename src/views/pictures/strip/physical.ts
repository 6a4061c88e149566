// Physical memory as a row: RAM, devices and holes, with the struct pages that are stored in it.

import type { Machine } from '../../../core/analysis';
import { hex } from '../../../core/base/format';
import { clip, gapsIn, lengthOf, type Range, spanOf, subtract, touching, union } from '../../../core/base/runs';
import { compare, divUp, max } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import { usableBanks } from '../../../core/kernel/memblock';
import type { Device } from '../../../core/mm/state';
import type { StoredRun } from '../../../core/mm/storage';
import { type Bank, DEVICE_LABELS } from '../../../core/scenario/types';
import { formatAmount, formatPlace, isToy } from '../../../core/words/numbers';
import { addressesOf, addressSpace } from '../axis/addresses';
import { type Content, contentsOf } from '../lanes/contents';
import { type Band, type Drawn, inOrder, type Row } from '../lanes/row';

/** memblock joins neighbouring banks, but the user who split one wants to see both. */
function splitAtBanks(range: Range, banks: readonly Bank[], pageSize: bigint): Range[] {
  const cuts = touching(banks, range)
    .map(({ start }) => start)
    .filter((start) => start >= range.start + pageSize);
  return [range.start, ...cuts].sort(compare).map((start, index) => ({ start, end: cuts[index] ?? range.end }));
}

const ramBand = (config: Config, range: Range, { kind, tone, node }: Content, withNode: boolean): Band => ({
  ...range,
  look: kind === 'offline' ? 'tint' : 'solid',
  tone,
  words() {
    const size = formatAmount(config, lengthOf(range));
    const detail = `${size} of RAM on node ${node}, ${formatPlace(config, range)}`;
    if (kind === 'offline') {
      return {
        labels: [`${size} offline · node ${node}`, `${size} offline`, 'offline', 'off'],
        detail: `${detail}, offline`,
      };
    }
    if (!withNode) return { labels: [isToy(config) ? `${size} of RAM` : `${size} RAM`, size, 'RAM'], detail };
    return { labels: [`${size} RAM · node ${node}`, `${size} · node ${node}`, size, `n${node}`], detail };
  },
});

const SHORT_NAMES = { fsdax: 'pmem', devdax: 'pmem', private: 'GPU', coherent: 'GPU', p2pdma: 'BAR' };

function deviceBand(config: Config, device: Device): Band {
  const whole = addressesOf(config, device);
  const name = DEVICE_LABELS[device.type];
  const size = formatAmount(config, lengthOf(whole));
  return {
    ...whole,
    look: 'solid',
    tone: 'device',
    words: () => ({
      labels: [`${size} ${name}`, name, SHORT_NAMES[device.type], 'dev'],
      detail: `${size} of ${name} on node ${device.node}, ${formatPlace(config, whole)}: never online, never free memory`,
    }),
  };
}

const holeBand = (config: Config, hole: Range): Band => ({
  ...hole,
  look: 'hole',
  words() {
    const size = formatAmount(config, lengthOf(hole));
    return {
      labels: [isToy(config) ? 'hole: no RAM' : `${size} hole`, 'hole'],
      detail: `A hole of ${size}, ${formatPlace(config, hole)}`,
    };
  },
});

const unusedBand = (config: Config, range: Range): Band => ({
  ...range,
  look: 'hole',
  words() {
    const size = formatAmount(config, lengthOf(range));
    return {
      labels: [`${size} of RAM left unused`, `${size} unused`, 'unused'],
      detail: `${size} of RAM beyond mem= or the kernel’s reach, ${formatPlace(config, range)}: to the kernel it is a hole`,
    };
  },
});

/** Self-hosted struct pages repeat in every block. No more than this many are drawn for one run. */
const MOST_REPEATS = 128n;
const THINNEST_STORAGE = 5;

function piecesOf({ physical, repeat }: StoredRun): Range[] {
  if (!repeat) return [physical];
  const stride = repeat.stride * divUp(divUp(lengthOf(physical), repeat.stride), MOST_REPEATS);
  return Array.from({ length: Number(divUp(lengthOf(physical), stride)) }, (_, index) => {
    const start = physical.start + BigInt(index) * stride;
    return { start, end: start + repeat.size };
  });
}

const PLACES = {
  ram: 'in RAM, at an example of a place that the kernel could choose',
  altmap: 'on the device that they describe, in its altmap',
  ownBlock: 'at the start of the memory block that they describe',
};

export function storageBands({ config, storage }: Machine): Band[] {
  const bands = (['ram', 'altmap', 'ownBlock'] as const).map((place) =>
    union(storage.runs.filter((run) => run.place === place).flatMap(piecesOf)).map(
      (range): Band => ({
        ...range,
        look: 'solid',
        tone: 'pages',
        least: THINNEST_STORAGE,
        words: () => ({
          labels: place === 'altmap' ? ['altmap'] : ['struct pages'],
          detail: `${formatAmount(config, lengthOf(range))} of struct pages ${PLACES[place]}: ${formatPlace(config, range)}`,
        }),
      }),
    ),
  );
  return inOrder(...bands);
}

/**
 * What storage leaves of a band. Only the longest piece keeps the band's label, and where that is much less than the
 * whole, only the shortest wording, which gives no size.
 */
function around(band: Band, stored: readonly Band[]): Band[] {
  const pieces = subtract([band], stored);
  const longest = pieces.reduce((length, piece) => max(length, lengthOf(piece)), 0n);
  const labelled = pieces.find((piece) => lengthOf(piece) === longest);
  return pieces.map((piece) => {
    if (piece === labelled && 4n * longest >= 3n * lengthOf(band)) return piece;
    const words = () => {
      const whole = band.words();
      return { ...whole, labels: piece === labelled ? whole.labels.slice(-1) : [] };
    };
    return { ...piece, words };
  });
}

export function physicalRow({ scenario, machine }: Drawn): Row {
  const { config } = machine;
  const contents = contentsOf(machine);
  const withNode = contents.some(({ node }) => node !== 0);
  const filled = contents.flatMap((content) =>
    content.device
      ? [deviceBand(config, content.device)]
      : splitAtBanks(addressesOf(config, content), scenario.memory, config.pageSize).map((part) =>
          ramBand(config, part, content, withNode),
        ),
  );
  const usable = usableBanks(scenario.kernel, scenario.memory);
  const dropped = usable === scenario.memory ? [] : subtract(union(subtract(scenario.memory, usable)), filled);
  const known = inOrder(
    filled,
    dropped.map((range) => unusedBand(config, range)),
  );
  const holes = gapsIn(known, { start: 0n, end: spanOf(known).end }).map((hole) => holeBand(config, hole));
  const stored = storageBands(machine);
  const left = known.flatMap((band) => around(band, stored));
  const labels = (pfn: bigint) => (isToy(config) ? [`${pfn}`] : [`PFN ${hex(pfn)}`, hex(pfn)]);
  return {
    id: 'physical',
    height: 42,
    bands: clip(inOrder(left, stored, holes), addressSpace(config)),
    cells: [{ size: config.pageSize, within: isToy(config) ? union(filled) : [addressSpace(config)], labels }],
    changed: machine.changes?.memory.map((pfns) => addressesOf(config, pfns)),
  };
}
