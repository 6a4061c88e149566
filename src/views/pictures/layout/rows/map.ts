import type { Machine } from '../../../../core/analysis';
import { formatBytes, formatCount, formatRange, hex, plural } from '../../../../core/base/format';
import { gapsIn, intersect, lengthOf, type Range, subtract, union } from '../../../../core/base/runs';
import { sectionSize } from '../../../../core/kernel/sizes';
import { backedPfns, pfnToPage } from '../../../../core/mm/lookup';
import { addressesOf, addressSpace, allPfns } from '../../axis/addresses';
import type { Content } from '../../lanes/contents';
import type { Band, Cells, Row } from '../../lanes/row';
import { inOrder } from '../../lanes/row';

function structPageBands(machine: Machine, contents: readonly Content[]): Band[] {
  const { config, state } = machine;
  const backed = backedPfns(config, state);
  const bytes = (pfns: Range) => formatBytes(lengthOf(pfns) * config.structPageSize);
  const example = config.model === 'vmemmap' && config.wordBits === 64 ? '' : 'e.g. ';
  const written = subtract(backed, state.uninitialised);
  const used = intersect(contents, written).map(
    (run): Band => ({
      ...addressesOf(config, run),
      look: run.kind === 'offline' ? 'blank' : 'tint',
      tone: run.tone,
      words() {
        const count = plural(lengthOf(run), 'struct page');
        const status = run.kind === 'offline' ? 'not initialised' : state.memblockOnly && 'not usable yet';
        return {
          labels: status ? [`${count}, ${status}`, status] : [count, 'struct pages', 'pages'],
          detail: `${count} for the ${run.device ? 'device' : 'RAM'} at PFNs ${formatRange(run)}: ${bytes(run)}${status ? `, ${status}` : ''}`,
          caption: example + hex(pfnToPage(config, state, run.start) ?? 0n),
        };
      },
    }),
  );
  const unwritten = intersect(backed, state.uninitialised).map(
    (run): Band => ({
      ...addressesOf(config, run),
      look: 'blank',
      words: () => ({
        labels: ['allocated, not initialised', 'not initialised'],
        detail: `${bytes(run)} of struct pages for PFNs ${formatRange(run)} are allocated, but not initialised`,
      }),
    }),
  );
  const holes = subtract(written, contents).map(
    (run): Band => ({
      ...addressesOf(config, run),
      look: 'wasted',
      words: () => ({
        labels: [`${bytes(run)} for the hole`, bytes(run)],
        detail: `${plural(lengthOf(run), 'struct page')} for the hole at PFNs ${formatRange(run)}: ${bytes(run)}`,
      }),
    }),
  );
  const freed = state.freed.map(
    (run): Band => ({
      ...addressesOf(config, run),
      look: 'freed',
      words: () => ({
        labels: [`${formatBytes(run.bytes)} freed`, 'freed'],
        detail: `${formatBytes(run.bytes)} of struct pages for PFNs ${formatRange(run)} were given back`,
      }),
    }),
  );
  const missing = config.model === 'vmemmap' ? 'unmapped' : 'no array';
  const absent = (state.flatArray ? [] : gapsIn(union([...backed, ...state.freed]), allPfns(config))).map(
    (run): Band => ({
      ...addressesOf(config, run),
      look: 'absent',
      words: () => ({ labels: [missing], detail: `No struct pages for PFNs ${formatRange(run)}: ${missing}` }),
    }),
  );
  return inOrder(used, unwritten, holes, freed, absent);
}

function structPageCells(machine: Machine): Cells {
  const { config, state } = machine;
  return {
    size: config.pageSize,
    within: backedPfns(config, state).map((run) => addressesOf(config, run)),
    labels(pfn) {
      const index = { flatmem: pfn - config.archPfnOffset, classic: pfn % config.pagesPerSection, vmemmap: pfn }[
        config.model
      ];
      const array = { flatmem: 'mem_map', classic: 'map', vmemmap: 'vmemmap' }[config.model];
      const exact = config.model === 'vmemmap' && config.wordBits === 64;
      const address = exact ? [hex(pfnToPage(config, state, pfn) ?? 0n)] : [];
      return [...address, `${array}[${hex(index)}]`, `[${hex(index)}]`, index.toString(16)];
    },
  };
}

export function mapRow(machine: Machine, contents: readonly Content[]): Row {
  const { config, state } = machine;
  const pages = structPageCells(machine);
  const row: Row = { id: 'map', height: 32, bands: structPageBands(machine, contents), cells: [pages], captions: true };
  if (config.model === 'flatmem') {
    return {
      ...row,
      title: 'mem_map',
      subtitle: 'one array',
      frame: state.flatArray && addressesOf(config, state.flatArray),
    };
  }
  if (config.model === 'vmemmap') {
    return {
      ...row,
      title: 'vmemmap',
      subtitle: 'one virtual array',
      frame: { ...addressSpace(config), dashed: true },
    };
  }
  const arrays: Cells = {
    size: sectionSize(config),
    within: pages.within,
    labels: (section) => [`section ${section}: struct page[${formatCount(config.pagesPerSection)}]`],
    apart: true,
  };
  return { ...row, title: 'Section maps', term: 'section_mem_map', subtitle: 'an array each', cells: [arrays, pages] };
}
