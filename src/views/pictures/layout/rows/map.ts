import type { Machine } from '../../../../core/analysis';
import { formatBytes, formatCount, formatRange, formatSpan, hex, plural } from '../../../../core/base/format';
import { gapsIn, intersect, lengthOf, type Range, subtract, union } from '../../../../core/base/runs';
import { sectionSize } from '../../../../core/kernel/sizes';
import { backedPfns, pfnToPage } from '../../../../core/mm/lookup';
import { formatPfn, isToy } from '../../../../core/words/numbers';
import { addressesOf, addressSpace, allPfns } from '../../axis/addresses';
import type { Content } from '../../lanes/contents';
import type { Band, Cells, Row } from '../../lanes/row';
import { inOrder } from '../../lanes/row';

function structPageBands(machine: Machine, contents: readonly Content[]): Band[] {
  const { config, state } = machine;
  const backed = backedPfns(config, state);
  const bytes = (pfns: Range) => formatBytes(lengthOf(pfns) * config.structPageSize);
  const span = (pfns: Range) => (isToy(config) ? formatSpan(pfns) : formatRange(pfns));
  const example = config.model === 'vmemmap' && config.wordBits === 64 ? '' : 'e.g. ';
  const written = subtract(backed, state.uninitialised);
  const used = intersect(contents, written).map(
    (run): Band => ({
      ...addressesOf(config, run),
      look: run.kind === 'offline' ? 'blank' : 'solid',
      tone: run.kind === 'offline' ? 'pages-ink' : 'pages',
      carries: run,
      words() {
        const count = plural(lengthOf(run), 'struct page');
        const status = run.kind === 'offline' ? 'not initialised' : state.memblockOnly && 'not usable yet';
        return {
          labels: status ? [`${count}, ${status}`, status] : [count, bytes(run)],
          detail: `${count} for the ${run.device ? 'device' : 'RAM'} at PFNs ${span(run)}: ${bytes(run)}${status ? `, ${status}` : ''}`,
          caption: isToy(config) ? undefined : example + hex(pfnToPage(config, state, run.start) ?? 0n),
        };
      },
    }),
  );
  const unwritten = intersect(backed, state.uninitialised).map(
    (run): Band => ({
      ...addressesOf(config, run),
      look: 'blank',
      tone: 'pages-ink',
      carries: run,
      words: () => ({
        labels: ['allocated, not initialised', 'not initialised'],
        detail: `${bytes(run)} of struct pages for PFNs ${span(run)} are allocated, but not initialised`,
      }),
    }),
  );
  const holes = subtract(written, contents).map(
    (run): Band => ({
      ...addressesOf(config, run),
      look: 'wasted',
      tone: 'pages',
      carries: run,
      words: () => ({
        labels: [`${bytes(run)} for the hole`, bytes(run)],
        detail: `${plural(lengthOf(run), 'struct page')} for the hole at PFNs ${span(run)}: ${bytes(run)}`,
      }),
    }),
  );
  const freed = state.freed.map(
    (run): Band => ({
      ...addressesOf(config, run),
      look: 'freed',
      words: () => ({
        labels: [`${formatBytes(run.bytes)} freed`, 'freed'],
        detail: `${formatBytes(run.bytes)} of struct pages for PFNs ${span(run)} were given back`,
      }),
    }),
  );
  const missing = config.model === 'vmemmap' ? 'unmapped' : 'no array';
  const absent = (state.flatArray ? [] : gapsIn(union([...backed, ...state.freed]), allPfns(config))).map(
    (run): Band => ({
      ...addressesOf(config, run),
      look: 'absent',
      words: () => ({ labels: [missing], detail: `No struct pages for PFNs ${span(run)}: ${missing}` }),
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
      const number = formatPfn(config, index);
      return [...address, `${array}[${number}]`, `[${number}]`, number];
    },
  };
}

export function mapRow(machine: Machine, contents: readonly Content[]): Row {
  const { config, state } = machine;
  const pages = structPageCells(machine);
  const row: Row = {
    id: 'map',
    title: 'Struct pages',
    height: 32,
    bands: structPageBands(machine, contents),
    cells: [pages],
    captions: !isToy(config),
  };
  if (config.model === 'flatmem') {
    return {
      ...row,
      term: 'mem_map',
      notes: ['mem_map, one array that runs through the holes', 'mem_map'],
      frame: state.flatArray && addressesOf(config, state.flatArray),
    };
  }
  if (config.model === 'vmemmap') {
    return {
      ...row,
      term: 'vmemmap',
      notes: ['vmemmap, one virtual array, mapped only where it is needed', 'vmemmap'],
      frame: { ...addressSpace(config), dashed: true },
    };
  }
  const arrays: Cells = {
    size: sectionSize(config),
    within: pages.within,
    labels: (section) => [`section ${section}: struct page[${formatCount(config.pagesPerSection)}]`],
    apart: true,
  };
  return {
    ...row,
    term: 'section_mem_map',
    notes: ['one array for each present section', 'an array each'],
    cells: [arrays, pages],
  };
}
