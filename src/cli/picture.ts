// This file is loaded only for --svg, because it imports React.
import { writeFile } from 'node:fs/promises';
import { analyse, describeMachine } from '../core/analysis';
import { InputError } from '../core/base/errors';
import type { Pfn } from '../core/base/units';
import { wordAnalysis } from '../core/words/analysis';
import { readTarget } from '../core/words/trace/target';
import type { Imported } from '../import';
import type { PictureId } from '../screen/view';
import { sheetOf } from '../views/export/sheet';
import { svgOf } from '../views/export/svg';
import { cost } from '../views/pictures/cost';
import { devices } from '../views/pictures/devices';
import { layout } from '../views/pictures/layout';
import { lookup } from '../views/pictures/lookup';
import type { Picture } from '../views/pictures/shared/picture';
import { table } from '../views/pictures/table';
import type { SvgRequest } from './arguments';
import { whyUnwritable } from './system-errors';
import { printable } from './terminal';

/** The page's own list also holds the side panels, which need a browser. */
const PICTURES: Record<PictureId, Picture> = { lookup, layout, table, cost, devices };

function selectionOf({ scenario, selection }: Imported, { picture, pfn }: SvgRequest): Pfn | undefined {
  if (pfn === undefined) return picture && selection;
  const { config, state } = describeMachine(scenario);
  return readTarget(config, state, pfn, 'pfn').pfn;
}

export async function writePicture(input: Imported, request: SvgRequest): Promise<void> {
  const { out, picture = 'layout', dark } = request;
  const view = { selection: selectionOf(input, request) };
  const scene = { analysis: wordAnalysis(analyse(input.scenario, view)), view, still: true };
  const svg = svgOf(sheetOf([{ picture: PICTURES[picture], scene }]), dark);
  if (out === '-') return void process.stdout.write(svg.split('\n').map(printable).join('\n'));
  await writeFile(out, svg).catch((error) => {
    throw new InputError(`cannot be written: ${whyUnwritable(error)}`, out);
  });
}
