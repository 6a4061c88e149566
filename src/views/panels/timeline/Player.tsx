import { memo } from 'react';
import { IconButton } from './IconButton';
import type { Direction } from './usePlayback';

interface Props {
  atStart: boolean;
  atEnd: boolean;
  playing: Direction | undefined;
  onPlay(direction: Direction | undefined): void;
  onGoBy(stride: number): void;
}

export const Player = memo(function Player({ atStart, atEnd, playing, onPlay, onGoBy }: Props) {
  const playButton = (direction: Direction, name: 'forwards' | 'backwards') =>
    playing === direction ? (
      <IconButton icon="pause" label="Pause" onClick={() => onPlay(undefined)} />
    ) : (
      <IconButton icon={name} label={`Play ${name}`} onClick={() => onPlay(direction)} />
    );
  return (
    <div className="timeline-buttons">
      <IconButton icon="previous" label="Previous step" idle={atStart} onClick={() => onGoBy(-1)} />
      {playButton(-1, 'backwards')}
      {playButton(1, 'forwards')}
      <IconButton icon="next" label="Next step" idle={atEnd} onClick={() => onGoBy(1)} />
    </div>
  );
});
