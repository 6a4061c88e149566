import type { Machine } from '../../../../core/analysis';
import { formatBytes, formatRange, plural } from '../../../../core/base/format';
import { lengthOf } from '../../../../core/base/runs';
import { alignUp, type Bytes } from '../../../../core/base/units';
import type { Config } from '../../../../core/kernel/config';
import { backedPfns } from '../../../../core/mm/lookup';
import type { VmemmapRun } from '../../../../core/mm/state';
import { sharedBytesOf, vmemmapPfns } from '../../../../core/mm/vmemmap';
import { addressesOf } from '../../axis/addresses';
import type { Band, Cells, Row } from '../../lanes/row';

const LANE = { id: 'backing', title: 'Stored in', term: 'memory map', height: 24 } as const;

/** Each page of the vmemmap, over the addresses whose struct pages it holds. */
function backingPages(config: Config, pageSize: Bytes, within: Band[]): Cells {
  const { vmemmap, structPageSize } = config;
  return {
    size: (pageSize * config.pageSize) / structPageSize,
    within,
    indexAt: (address) => (vmemmap + (address * structPageSize) / config.pageSize) / pageSize,
    startOf: (index) => ((index * pageSize - vmemmap) * config.pageSize) / structPageSize,
    labels: () => [`a ${formatBytes(pageSize)} page`, formatBytes(pageSize)],
  };
}

function placeOf(run: VmemmapRun): [short: string, long: string] {
  if (run.selfHosted) return ['itself', 'the blocks themselves'];
  return run.altmapOffset === undefined ? ['RAM', 'RAM'] : ['altmap', 'the device'];
}

function vmemmapBacking({ config, state }: Machine): Row {
  const bands = state.vmemmap.map((run): Band & { pageSize: Bytes } => ({
    ...addressesOf(config, vmemmapPfns(config, run)),
    look: 'outline',
    tone: run.altmapOffset === undefined || run.selfHosted ? 'pages-ink' : 'device',
    pageSize: run.pageSize,
    words() {
      const shared = sharedBytesOf(run);
      const size = formatBytes(lengthOf(run) - shared);
      const pages = `${plural((lengthOf(run) - shared) / run.pageSize, 'page')} of ${formatBytes(run.pageSize)}`;
      const [name, place] = placeOf(run);
      const saving = shared ? `, ${formatBytes(shared)} shared` : '';
      return {
        labels: [`${name} · ${size}${saving}`, `${name} · ${size}`, size],
        detail: `${size} of ${place} in ${pages}${saving}, mapped at ${formatRange(run)}`,
      };
    },
  }));
  const sizes = [config.pmdSize, config.pageSize].filter((size) => bands.some((band) => band.pageSize === size));
  const cells = sizes.map((size) =>
    backingPages(
      config,
      size,
      bands.filter((band) => band.pageSize === size),
    ),
  );
  const pages = `pages of ${sizes.map(formatBytes).join(' and ')}`;
  return { ...LANE, notes: sizes.length ? [`the memory that backs the array, in ${pages}`, pages] : [], bands, cells };
}

export function backingRow(machine: Machine): Row {
  const { config } = machine;
  if (config.model === 'vmemmap') return vmemmapBacking(machine);
  const bands = backedPfns(machine.config, machine.state).map(
    (run): Band => ({
      ...addressesOf(config, run),
      look: 'outline',
      tone: 'pages-ink',
      words() {
        const size = formatBytes(alignUp(lengthOf(run) * config.structPageSize, config.pageSize));
        return { labels: [`RAM · ${size}`, size], detail: `${size} of RAM, reached through the linear map` };
      },
    }),
  );
  return { ...LANE, notes: ['RAM, reached through the linear map', 'the linear map'], bands };
}
