import { memo, type ReactNode } from 'react';
import { formatAddress, formatBytes } from '../../../core/base/format';
import { lengthOf } from '../../../core/base/runs';
import type { Tool } from '../../../store/dragging';
import { Choices } from '../../kit/forms/Choices';
import type { Move } from '../axis/navigation';
import type { Scale } from '../axis/scale';

const TOOLS: [Tool, string][] = [
  ['move', 'Move'],
  ['split', 'Split'],
  ['hole', 'Punch hole'],
  ['delete', 'Delete'],
];

const TOOL_HELP: Record<Tool, string> = {
  move: 'Drag a bank, its edge, or across a gap. Scroll or pinch to zoom.',
  split: 'Click a bank where it should split.',
  hole: 'Drag across RAM to take it out.',
  delete: 'Click a bank to delete it.',
};

const MOVES: [Move, text: string, name: string, key: string][] = [
  ['left', '‹', 'Pan left', '←'],
  ['right', '›', 'Pan right', '→'],
  ['zoomOut', '−', 'Zoom out', '−'],
  ['zoomIn', '+', 'Zoom in', '+'],
  ['all', 'All', 'Show all', '0'],
  ['pages', 'Pages', 'Zoom to pages', '1'],
];

interface Props {
  scale: Scale;
  /** Absent where the picture cannot be edited. */
  tool?: Tool;
  folded: boolean;
  /** Something is outlined as changed, and that needs saying. */
  outlined: boolean;
  onTool(tool: Tool): void;
  onMove(move: Move): void;
  onFolded(folded: boolean): void;
  /** More buttons, after the others. */
  children?: ReactNode;
}

const Moves = memo(function Moves({ onMove }: Pick<Props, 'onMove'>) {
  return MOVES.map(([move, text, name, key]) => (
    <button
      key={move}
      type="button"
      className="button compact"
      aria-label={name}
      title={`${name} (${key})`}
      onClick={() => onMove(move)}
    >
      {text}
    </button>
  ));
});

const Tools = memo(Choices<Tool>);

export function Toolbar({ scale, tool, folded, outlined, onTool, onMove, onFolded, children }: Props) {
  const { visible, extent } = scale;
  const zoomed = extent[1] - extent[0] < 1 && (tool ?? 'move') === 'move';
  const help = outlined && (tool ?? 'move') === 'move' ? 'Outlined: what this step changed.' : tool && TOOL_HELP[tool];
  return (
    <div className="lanes-toolbar small">
      {tool && <Tools compact label="Dragging tool" options={TOOLS} value={tool} onChange={onTool} />}
      <span className="muted lanes-help">
        {zoomed ? `${formatBytes(lengthOf(visible))} in view, from ${formatAddress(visible.start)}` : help}
      </span>
      <div className="choices">
        <button type="button" className="button compact" onClick={() => onFolded(!folded)}>
          {folded ? 'Unfold gaps' : 'Fold gaps'}
        </button>
        <Moves onMove={onMove} />
        {children}
      </div>
    </div>
  );
}
