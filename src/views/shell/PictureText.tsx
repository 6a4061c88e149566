import { withoutMarkup } from '../../core/base/prose';
import { unlessInDoubt } from '../../core/words/titles';
import { picturesOf } from '../../screen/pictures';
import { useExplorer } from '../../store';
import { useComparing } from '../../store/analysis';
import { TextDialog } from '../kit/as-text/TextDialog';
import { axisOf } from '../pictures/axis/machine-axis';
import { createScale } from '../pictures/axis/scale';
import { PICTURES } from '../pictures/list';
import { stripAsText } from '../pictures/strip';
import { usePictures } from '../pictures/usePictures';

/** The text says what a picture of this width would show. */
const WIDTH = 1000;

/** The text equivalent of the open picture and of the strip under it. */
export function PictureText({ onClose }: { onClose(): void }) {
  const view = useExplorer((store) => store.view);
  const analysis = useExplorer((store) => store.analysis);
  const { sides } = useComparing();
  const ids = picturesOf(view);
  const pictures = usePictures(ids, sides !== undefined);
  if (!analysis) return null;
  const scene = { analysis, sides, view };
  const axis = axisOf(analysis, view.unfolded ?? false);
  const scale = createScale(axis, view.viewport, WIDTH, analysis.machine.config.pageSize);
  const items = pictures
    .flatMap((picture) => [
      unlessInDoubt(picture.headline(scene), analysis.machine),
      picture.subline?.(scene) ?? '',
      ...picture.asText(scene, scale),
    ])
    .map((item) => (typeof item === 'string' ? withoutMarkup(item) : item));
  const content = [...new Set(items.filter((item) => item !== '')), stripAsText(scene, scale)];
  const title = `${ids.map((id) => PICTURES[id].title).join(' and ')} as text`;
  return <TextDialog title={title} content={content} onClose={onClose} />;
}
