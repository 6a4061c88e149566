import type { Analysis } from '../../core/analysis';
import { kernelTitle } from '../../core/words/options';
import { type Shown, shownPictures } from '../kit/Exportable';
import { panelSvg } from './panel-svg';
import { PANELS } from './panels';
import type { SheetOptions } from './sheet';

/** Whatever the window's size, the lanes come out as wide as a slide can show legibly. */
const LANES_WIDTH = 1040;
const LONGEST_NAME = 40;

export interface Picture {
  label: string;
  /** Without its extension. */
  fileName: string;
  svg(options: SheetOptions): Promise<string>;
}

const slug = (text: string) =>
  text
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .slice(0, LONGEST_NAME)
    .replace(/^-|-$/g, '');

function picturesIn({ kind, analysis, view = {}, element }: Shown & { element: HTMLElement }) {
  if (kind === 'lanes') {
    const svg = async (options: SheetOptions) =>
      (await import('./lanes-svg')).lanesSvg(analysis, view, LANES_WIDTH, options);
    return [{ name: 'Lanes', analysis, svg }];
  }
  return PANELS.filter((panel) => panel.kind === kind && element.querySelector(panel.needs)).map((panel) => ({
    name: panel.name(analysis),
    analysis,
    svg: async (options: SheetOptions) => panelSvg(panel, element, analysis, options),
  }));
}

/** Where two kernels are compared, a picture says whose it is. */
function sideOf(analysis: Analysis, all: readonly Analysis[]) {
  const other = all.find(({ machine }) => machine !== analysis.machine);
  if (!other) return undefined;
  const kernel = kernelTitle(analysis.scenario.kernel, other.scenario.kernel);
  return { letter: analysis.machine === all[0]?.machine ? 'A' : 'B', kernel };
}

export function picturesOnScreen(): Picture[] {
  const pictures = shownPictures().flatMap(picturesIn);
  const analyses = pictures.map(({ analysis }) => analysis);
  return pictures.map(({ name, analysis, svg }) => {
    const { config, position } = analysis.machine;
    const side = sideOf(analysis, analyses);
    const machineName = slug(analysis.scenario.title ?? '') || 'pageframe';
    const words = [machineName, config.model, position > 0 && `step ${position}`, name, side?.letter];
    return {
      label: side ? `${name}, side ${side.letter}` : name,
      fileName: words.flatMap((word) => (word ? slug(word) : [])).join('-'),
      svg: (options) => svg({ ...options, kernel: side?.kernel }),
    };
  });
}
