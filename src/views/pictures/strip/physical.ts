import { formatBytes, formatRange } from '../../../core/base/format';
import { clip, gapsIn, lengthOf, type Range, spanOf, touching } from '../../../core/base/runs';
import { compare } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import type { Device } from '../../../core/mm/state';
import { type Bank, DEVICE_LABELS } from '../../../core/scenario/types';
import { addressesOf, addressSpace, inOrder, pfnLabels } from '../axis/addresses';
import type { Content } from '../lanes/contents';
import type { Band, Drawn, Row } from '../lanes/row';

/** memblock joins neighbouring banks, but the user who split one wants to see both. */
function splitAtBanks(range: Range, banks: readonly Bank[], pageSize: bigint): Range[] {
  const cuts = touching(banks, range)
    .map(({ start }) => start)
    .filter((start) => start >= range.start + pageSize);
  return [range.start, ...cuts].sort(compare).map((start, index) => ({ start, end: cuts[index] ?? range.end }));
}

const ramBand = (range: Range, { kind, tone, node }: Content, withNode: boolean): Band => ({
  ...range,
  look: kind === 'offline' ? 'tint' : 'solid',
  tone,
  words() {
    const size = formatBytes(lengthOf(range));
    const detail = `${size} of RAM on node ${node}, ${formatRange(range)}`;
    if (kind === 'offline') {
      return {
        labels: [`${size} offline · node ${node}`, `${size} offline`, 'offline', 'off'],
        detail: `${detail}, offline`,
      };
    }
    if (!withNode) return { labels: [`${size} RAM`, size], detail };
    return { labels: [`${size} RAM · node ${node}`, `${size} · node ${node}`, size, `n${node}`], detail };
  },
});

function deviceBands(config: Config, device: Device): Band[] {
  const whole = addressesOf(config, device);
  const altmap = { start: whole.start, end: device.firstPfn * config.pageSize };
  const name = DEVICE_LABELS[device.type];
  const size = formatBytes(lengthOf(whole));
  const bands: Band[] = [
    {
      ...altmap,
      look: 'deep',
      tone: 'tone-device',
      words: () => ({
        labels: ['info block and altmap', 'altmap'],
        detail: `${formatBytes(lengthOf(altmap))} of the device hold its info block and struct pages, ${formatRange(altmap)}`,
      }),
    },
    {
      start: altmap.end,
      end: whole.end,
      look: 'solid',
      tone: 'tone-device',
      words: () => ({
        labels: [`${size} ${name}`, name, device.type, 'dev'],
        detail: `${size} of ${name} on node ${device.node}, ${formatRange(whole)}: never online, never free memory`,
      }),
    },
  ];
  return bands.filter((band) => band.start < band.end);
}

const holeBand = (hole: Range): Band => ({
  ...hole,
  look: 'hole',
  words() {
    const size = formatBytes(lengthOf(hole));
    return { labels: [`${size} hole`, 'hole'], detail: `A hole of ${size}, ${formatRange(hole)}` };
  },
});

export function physicalRow(
  { scenario, machine }: Drawn,
  contents: readonly Content[],
  editable: boolean,
  zones: boolean,
): Row {
  const withNode = zones || contents.some(({ node }) => node !== 0);
  const { config } = machine;
  const filled = contents.flatMap((content) =>
    content.device
      ? deviceBands(config, content.device)
      : splitAtBanks(addressesOf(config, content), scenario.memory, config.pageSize).map((part) =>
          ramBand(part, content, withNode),
        ),
  );
  const holes = gapsIn(filled, { start: 0n, end: spanOf(filled).end });
  return {
    id: 'physical',
    title: 'Physical memory',
    term: 'page frame',
    subtitle: editable ? 'drag to edit' : undefined,
    height: 42,
    bands: clip(inOrder(filled, holes.map(holeBand)), addressSpace(config)),
    cells: [{ size: config.pageSize, within: [addressSpace(config)], labels: pfnLabels }],
  };
}
