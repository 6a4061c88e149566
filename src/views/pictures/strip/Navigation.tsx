import { memo } from 'react';
import { Icon, type IconName } from '../../kit/Icon';
import type { Move } from '../axis/navigation';

type Button = [Move, name: string, key: string, face: { icon: IconName } | { text: string }];

const ZOOM_IN: Button = ['zoomIn', 'Zoom in', '+', { icon: 'zoom-in' }];
const ONCE_ZOOMED: Button[] = [
  ['all', 'Show all', '0', { text: 'All' }],
  ['pages', 'Zoom to pages', 'P', { text: 'Pages' }],
  ['left', 'Pan left', '←', { icon: 'previous' }],
  ['right', 'Pan right', '→', { icon: 'next' }],
  ['zoomOut', 'Zoom out', '−', { icon: 'zoom-out' }],
];

interface Props {
  zoomed: boolean;
  /** What the button for the gaps does. It is absent where no gap is large enough to fold. */
  gaps?: 'Fold' | 'Unfold';
  onMove(move: Move): void;
  onGaps(): void;
}

/** The buttons that zooming brings come in on the left, so that none moves from under the pointer. */
export const Navigation = memo(function Navigation({ zoomed, gaps, onMove, onGaps }: Props) {
  return (
    <>
      {[...(zoomed ? ONCE_ZOOMED : []), ZOOM_IN].map(([move, name, key, face]) => (
        <button
          key={move}
          type="button"
          className="button quiet"
          aria-label={name}
          title={`${name} (${key})`}
          onClick={() => onMove(move)}
        >
          {'icon' in face ? <Icon name={face.icon} /> : face.text}
        </button>
      ))}
      {gaps && (
        <button
          type="button"
          className="button quiet strip-gaps"
          aria-label={`${gaps} gaps`}
          title={gaps === 'Fold' ? 'Fold the large gaps' : 'Draw the gaps to scale'}
          onClick={onGaps}
        >
          {gaps}
        </button>
      )}
    </>
  );
});
