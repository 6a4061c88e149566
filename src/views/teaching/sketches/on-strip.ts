// Sketches that add to the strip of physical memory, under the usual picture.
import { plural } from '../../../core/base/format';
import { spanOf } from '../../../core/base/runs';
import { divUp } from '../../../core/base/units';
import { sectionSize } from '../../../core/kernel/sizes';
import { box, centreOf, flatten, type Marks, path } from '../../drawing/marks';
import { ribbon } from '../../drawing/shapes';
import { labelIn, labelNear } from '../../drawing/text';
import { swatchOf } from '../../pictures/lanes/marks';
import type { Picture } from '../../pictures/shared/picture';
import { onBar } from '../../pictures/strip';

const NAMED_SECTION = 68;

export const withSectionEdges = (picture: Picture): Pick<Picture, 'draw'> => ({
  draw(scene, canvas) {
    const { strip } = canvas;
    const { config, state } = scene.analysis.machine;
    const [start, end] = [strip.scale.visible.start, spanOf(state.ram).end * config.pageSize];
    const size = sectionSize(config);
    const edges = Array.from({ length: Number(end / size - start / size) }, (_, index): Marks => {
      const section = start / size + BigInt(index);
      const at = onBar(strip, { start: section * size, end: (section + 1n) * size });
      const under = { ...at, y: strip.barBottom + 3, height: 18 };
      // Where the names do not fit, the strip has its ruler in their place.
      const named = at.width >= NAMED_SECTION;
      return [
        box({ ...at, height: at.height + (named ? 22 : 0), stroke: 'ink', name: 'sections' }),
        named && labelIn(under, [`section ${section}`], { size: 12, rank: 1 }),
      ];
    });
    return [picture.draw(scene, canvas), edges];
  },
});

/** The frames past the end of RAM, and those that FLATMEM's array would need to describe memory that was refused. */
export const withEmptyEnd = (picture: Picture): Pick<Picture, 'draw'> => ({
  draw(scene, canvas) {
    const { config, state, storage, outcome } = scene.analysis.machine;
    const empty = onBar(canvas.strip, {
      start: spanOf(state.ram).end * config.pageSize,
      end: canvas.strip.scale.visible.end,
    });
    const marks = flatten([
      box({ ...empty, ...swatchOf('hole'), layer: 'back', opacity: 0.55 }),
      picture.draw(scene, canvas),
    ]);
    const entries = marks.find(({ name }) => name === 'no room');
    const start = storage.runs.at(-1)?.physical.end;
    if (entries?.kind !== 'box' || start === undefined || !outcome.obstacle || !state.flatArray) return marks;
    const bytes = (outcome.obstacle.end / config.pageSize - state.flatArray.end) * config.structPageSize;
    const at = onBar(canvas.strip, { start, end: start + bytes });
    const from = { left: entries.x, right: entries.x + entries.width, y: entries.y + entries.height };
    const frames = plural(divUp(bytes, config.pageSize), 'more frame');
    const place = { x: centreOf(entries).x, y: from.y + 44, left: canvas.left, right: canvas.right };
    const style = { size: 12, font: 'bold', fill: 'error', halo: 'paper' } as const;
    const { x, y } = centreOf(at);
    return [
      marks,
      { ...ribbon(from, { left: at.x, right: at.x + at.width, y: at.y }, 'error'), fillOpacity: 0.16 },
      labelNear([`needs ${frames}`], place, style),
      labelNear(['where there is no RAM'], { ...place, y: place.y + 16 }, style),
      box({ ...at, stroke: 'error', hatch: 'edge', dashed: true, name: 'needed' }),
      path(`M${x - 5} ${y - 5}l10 10m0 -10l-10 10`, { stroke: 'error', strokeWidth: 2.5 }),
    ];
  },
});
