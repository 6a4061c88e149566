import { renderToStaticMarkup } from 'react-dom/server';
import { Drawing } from '../drawing/Drawing';
import { PALETTE } from '../drawing/palette';
import { compose, type Pane } from '../pictures/compose';

export function pictureSvg(panes: readonly [...Pane[], Pane], width: number): string {
  const { marks, height } = compose(panes, { width, height: 0, still: true });
  return renderToStaticMarkup(
    <svg xmlns="http://www.w3.org/2000/svg" width={width} height={height} aria-hidden="true">
      <Drawing marks={marks} id="picture" ink={(colour) => PALETTE[colour][0]} />
    </svg>,
  );
}
