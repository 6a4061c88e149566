// Section table: what mem_section[][] holds.
import type { Machine } from '../../../core/analysis';
import { formatBytes, formatCount, plural } from '../../../core/base/format';
import { totalLength } from '../../../core/base/runs';
import { sectionSize } from '../../../core/kernel/sizes';
import { hasNoMapYet } from '../../../core/mm/state';
import { formatAmount } from '../../../core/words/numbers';
import { type Marks, within } from '../../drawing/marks';
import { swatchOf } from '../lanes/marks';
import type { Canvas, LegendItem, Picture, Scene } from '../shared/picture';
import { flatAsText, sectionsAsText } from './as-text';
import { changedSections, tableBytes } from './cells';
import { drawEntry, entryHeight } from './entry';
import { drawFlat, LEAST_FLAT_HEIGHT } from './flat';
import { drawRows, LEAST_ROWS_HEIGHT } from './rows';

const LEAST_LINE = 22;

function headline({ config, state }: Machine): string {
  if (config.model === 'flatmem')
    return '[[FLATMEM]] has no section table: the PFN itself is the index into one array.';
  if (hasNoMapYet(state)) {
    return `The table ${config.extreme ? 'does not exist' : 'is all zeros'} until \`sparse_init\` marks the sections that have RAM.`;
  }
  const bytes = tableBytes(config, state);
  const [fixed, extreme] = [formatBytes(bytes.fixed), formatBytes(bytes.extreme)];
  if (!config.extreme) {
    const used = formatCount(totalLength(state.sections));
    return `A static table takes ${fixed} for ${plural(config.nrMemSections, 'entry', 'entries')}, with ${used} in use.`;
  }
  const rows = totalLength(state.roots);
  const exist = `${formatCount(rows)} of ${plural(config.nrSectionRoots, 'row')} ${rows === 1n ? 'exists' : 'exist'}`;
  return bytes.extreme < bytes.fixed
    ? `${exist}, so the table takes ${extreme} and not ${fixed}.`
    : `${exist}, so the table takes ${extreme}, where a static one takes ${fixed}.`;
}

function drawSparse({ analysis: { machine, trace } }: Scene, canvas: Canvas): Marks {
  const { left, right, top, bottom } = canvas;
  const spare = bottom - top - LEAST_ROWS_HEIGHT - entryHeight(right - left, LEAST_LINE);
  const line = within(LEAST_LINE + spare / 24, LEAST_LINE, 44);
  const entryTop = bottom - within((spare - 80) / 8, 0, 40) - entryHeight(right - left, line);
  const gap = within(spare / 12, 8, 24);
  const section = trace && trace.pfn / machine.config.pagesPerSection;
  const { marks, cell } = drawRows(machine, { left, right, top, bottom: entryTop - gap }, section);
  const lower = { ...canvas, top: entryTop, bottom: entryTop + entryHeight(right - left, line) };
  return [marks, drawEntry(machine, trace?.pfn, lower, line, cell)];
}

export const table: Picture = {
  headline: ({ analysis }) => headline(analysis.machine),

  subline({ analysis: { machine } }) {
    const { config } = machine;
    if (config.model === 'flatmem')
      return 'One array runs from the first frame to the last, so holes have entries too.';
    return `Each [[section]] of ${formatAmount(config, sectionSize(config))} has an entry that says where its struct pages are, if it has any.`;
  },

  leastHeight: ({ analysis }, width) =>
    analysis.machine.config.model === 'flatmem'
      ? LEAST_FLAT_HEIGHT
      : LEAST_ROWS_HEIGHT + 8 + entryHeight(width, LEAST_LINE),

  draw(scene, canvas) {
    const { machine, trace } = scene.analysis;
    return machine.config.model === 'flatmem'
      ? drawFlat(machine, machine.state.flatArray, trace?.pfn, canvas)
      : drawSparse(scene, canvas);
  },

  legend({ analysis: { machine } }) {
    const items: (LegendItem | false)[] =
      machine.config.model === 'flatmem'
        ? [
            { label: 'struct pages for holes', swatch: swatchOf('wasted') },
            machine.state.freed.length > 0 && { label: 'freed again', swatch: swatchOf('freed') },
          ]
        : [
            { label: 'zero or NULL', swatch: { fill: 'well' } },
            { label: 'a flag that is set', swatch: { fill: 'ink' } },
            changedSections(machine).length > 0 && {
              label: 'changed by this step',
              swatch: { stroke: 'ink', strokeWidth: 2 },
            },
          ];
    return items.filter((item) => item !== false);
  },

  asText({ analysis: { machine, trace } }) {
    if (machine.config.model !== 'flatmem') return sectionsAsText(machine, trace?.pfn);
    const array = machine.state.flatArray;
    return array ? flatAsText(machine, array) : ['mem_map is still NULL: FLATMEM has no array until free_area_init.'];
  },
};
