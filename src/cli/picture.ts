// This file is loaded only for --svg, because it imports React.
import { writeFile } from 'node:fs/promises';
import { analyse } from '../core/analysis';
import { InputError } from '../core/base/errors';
import { hex } from '../core/base/format';
import { withoutMarkup } from '../core/base/prose';
import { parseQuantity } from '../core/base/quantity';
import type { Pfn } from '../core/base/units';
import type { Scenario } from '../core/scenario/types';
import { wordAnalysis } from '../core/words/analysis';
import type { Imported } from '../import';
import { readAddress } from '../import/address';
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

/** A number is a PFN, unless it is a struct page's address. */
function selectionOf({ selection }: Imported, { picture, pfn }: SvgRequest, machine: Scenario): Pfn | undefined {
  if (pfn === undefined) return picture && selection;
  const pointer = /^\s*(?:0x)?[\da-f_]{5,}\s*$/i.test(pfn) && readAddress(machine, pfn).chosen;
  if (pointer && pointer.as === 'page') return pointer.pfn;
  const { chosen, warning = '' } = readAddress(machine, `pfn:${hex(parseQuantity(pfn, 'PFN'))}`);
  if (!chosen) throw new InputError(withoutMarkup(warning), 'PFN');
  return chosen.pfn;
}

/** `machine` still has its bases, which reading a pointer needs. */
export async function writePicture(input: Imported, request: SvgRequest, machine: Scenario): Promise<void> {
  const { out, picture = 'layout', dark } = request;
  const view = { selection: selectionOf(input, request, machine) };
  const scene = { analysis: wordAnalysis(analyse(input.scenario, view)), view, still: true };
  const svg = svgOf(sheetOf([{ picture: PICTURES[picture], scene }]), dark);
  if (out === '-') return void process.stdout.write(svg.split('\n').map(printable).join('\n'));
  await writeFile(out, svg).catch((error) => {
    throw new InputError(`cannot be written: ${whyUnwritable(error)}`, out);
  });
}
