// The picture on screen as a file. This is loaded only when one is saved.
import { withoutSecrets } from '../../core/scenario/kernel';
import type { WordedAnalysis } from '../../core/words/analysis';
import { picturesOf } from '../../screen/pictures';
import { withJobs } from '../../worker/jobs-client';
import type { Pane } from '../pictures/compose';
import { PICTURES } from '../pictures/list';
import type { Scene } from '../pictures/shared/picture';
import { pictureFor } from '../pictures/usePictures';
import { sheetOf } from './sheet';
import { svgOf } from './svg';

/** A PNG has twice the pixels each way, so that it stays sharp on a projector. */
const DENSITY = 2;
const LONGEST_NAME = 40;

const slug = (words: string) =>
  words
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .slice(0, LONGEST_NAME)
    .replace(/^-|-$/g, '');

async function pngOf(svg: string): Promise<Blob> {
  const image = new Image();
  // A blob's URL would taint the canvas in a page opened from disk.
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const size = { width: image.width * DENSITY, height: image.height * DENSITY };
  const canvas = Object.assign(document.createElement('canvas'), size);
  canvas.getContext('2d')?.drawImage(image, 0, 0, size.width, size.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'));
  if (!png) throw new Error('the browser could not make a PNG of it');
  return png;
}

/** The picture is worked out again without the bases that the user has not shared. */
async function forOthers(analysis: WordedAnalysis, step: number | undefined): Promise<WordedAnalysis> {
  const scenario = withoutSecrets(analysis.scenario);
  const selection = analysis.trace?.pfn;
  return scenario === analysis.scenario ? analysis : withJobs((jobs) => jobs.analyse(scenario, { step, selection }));
}

export async function fileOf(shown: Scene, format: 'svg' | 'png', dark: boolean) {
  const { view } = shown;
  const analysis = await forOthers(shown.analysis, view.step);
  const sides =
    shown.sides &&
    ((await Promise.all(shown.sides.map((side) => forOthers(side, view.step)))) as unknown as Scene['sides']);
  const ids = picturesOf(view);
  const scene = { ...shown, analysis, sides, still: true };
  const panes = await Promise.all(
    ids.map(async (id) => {
      const picture = await pictureFor(id, sides !== undefined);
      return { picture, scene, title: ids.length > 1 ? PICTURES[id].title : undefined };
    }),
  );
  const caption = view.tour?.stops[(view.stop ?? 1) - 1]?.caption;
  const svg = svgOf(sheetOf(panes as [...Pane[], Pane], caption), dark);
  const { position } = analysis.machine;
  const models = new Set((sides ?? [analysis]).map((side) => side.machine.config.model));
  const machine = slug(analysis.scenario.title ?? '') || 'pageframe';
  const words = [machine, ...models, sides && 'compared', position > 0 && `step-${position}`, ...ids];
  return {
    name: `${words.filter(Boolean).join('-')}.${format}`,
    content: format === 'png' ? await pngOf(svg) : new Blob([svg], { type: 'image/svg+xml' }),
  };
}
