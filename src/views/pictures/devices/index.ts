import type { Picture, Scene } from '../shared/picture';
import type { Aspect } from './cards';
import { ghostAspect } from './ghost';
import { hmmAspect } from './hmm';
import { namespaceAspect } from './namespace';
import { p2pdmaAspect } from './p2pdma';
import { pageAspect } from './page';
import { pmemAspect } from './pmem';
import { deviceInView, tabInView } from './shown';

const USES = { fsdax: pmemAspect, devdax: pmemAspect, private: hmmAspect, coherent: hmmAspect, p2pdma: p2pdmaAspect };

function aspectOf({ analysis, view }: Scene): Aspect {
  const device = deviceInView(analysis);
  const tab = tabInView(view.tab, device);
  if (tab === 'page') return pageAspect(analysis, device);
  if (!device) return ghostAspect(analysis);
  return (tab === 'use' ? USES[device.type] : namespaceAspect)(analysis, device);
}

export const devices: Picture = {
  narrowest: 280,
  headline: (scene) => aspectOf(scene).headline,
  subline: (scene) => aspectOf(scene).subline,
  leastHeight: (scene, width) => aspectOf(scene).leastHeight(width),
  draw: (scene, canvas) => aspectOf(scene).draw(canvas),
  legend: () => [{ label: 'free, unused or not there', swatch: { fill: 'paper', stroke: 'edge', dashed: true } }],
  asText: (scene) => aspectOf(scene).asText(),
};
