// This file is loaded only for --svg, because it imports React.
import { writeFile } from 'node:fs/promises';
import { analyse } from '../core/analysis';
import { InputError } from '../core/base/errors';
import type { Scenario } from '../core/scenario/types';
import { wordAnalysis } from '../core/words/analysis';
import { pictureSvg } from '../views/export/picture-svg';
import { layout } from '../views/pictures/layout';
import { whyUnwritable } from './system-errors';
import { printable } from './terminal';

const WIDTH = 1200;

export async function writePicture(scenario: Scenario, out: string): Promise<void> {
  const svg = pictureSvg([{ picture: layout, scene: { analysis: wordAnalysis(analyse(scenario)), view: {} } }], WIDTH);
  if (out === '-') return void process.stdout.write(svg.split('\n').map(printable).join('\n'));
  await writeFile(out, svg).catch((error) => {
    throw new InputError(`cannot be written: ${whyUnwritable(error)}`, out);
  });
}
