import { AsText } from '../../../kit/as-text/AsText';
import { textTable } from '../../../kit/as-text/text-table';
import { useWidth } from '../../../kit/useWidth';
import type { Box, Line, Scene } from './scene';

/** Below this the picture is scaled down, so that its words still fit their boxes. */
const NARROWEST = 330;
const WIDEST = 620;
const LINE_HEIGHT = 15;
const HEAD = 8;

function BoxView({ x, y, width, height, title, address, note, tone, look }: Box) {
  const rows = Object.entries({ title, address, note }).filter(([, text]) => text);
  return (
    <g className={`scene-box ${tone}`} data-look={look}>
      <rect x={x - width / 2} y={y - height / 2} width={width} height={height} rx={6} />
      {rows.map(([kind, text], row) => (
        <text key={kind} className={`scene-${kind}`} x={x} y={y + (row - (rows.length - 1) / 2) * LINE_HEIGHT}>
          {text}
        </text>
      ))}
    </g>
  );
}

function LineView({ points, look }: Line) {
  const [[fromX, fromY] = [0, 0], [x, y] = [0, 0]] = points.slice(-2);
  const angle = Math.atan2(y - fromY, x - fromX);
  const short = look === 'wire' || look === 'blocked' ? 0 : HEAD;
  const shaft = [...points.slice(0, -1), [x - short * Math.cos(angle), y - short * Math.sin(angle)]];
  return (
    <g className="scene-line" data-look={look}>
      <polyline points={shaft.join(' ')} />
      {look !== 'wire' && (
        <path
          transform={`translate(${x} ${y}) rotate(${(angle * 180) / Math.PI})`}
          d={look === 'blocked' ? 'M-6-6 6 6M-6 6 6-6' : `M0 0-${HEAD}-4.5v9z`}
        />
      )}
    </g>
  );
}

const drawLine = (line: Line) => <LineView key={`${line.points}`} {...line} />;
const drawBox = (box: Box) => <BoxView key={`${box.x} ${box.y}`} {...box} />;

export function SceneView({ layOut }: { layOut(width: number): Scene }) {
  const [available, ref] = useWidth();
  const width = Math.min(Math.max(available, NARROWEST), WIDEST);
  const { height, description, boxes, lines, labels } = layOut(width);
  return (
    <div ref={ref} className="scene">
      <svg role="img" aria-label={description} viewBox={`0 0 ${width} ${height}`} width={width}>
        {lines.filter(({ look }) => look === 'wire').map(drawLine)}
        {boxes.filter(({ crossed }) => crossed).map(drawBox)}
        {lines.filter(({ look }) => look !== 'wire').map(drawLine)}
        {boxes.filter(({ crossed }) => !crossed).map(drawBox)}
        {labels.map(({ at: [x, y], text, anchor, strong }) => (
          <text
            key={`${x} ${y}`}
            className="scene-label"
            data-strong={strong}
            x={x}
            y={y}
            style={{ textAnchor: anchor }}
          >
            {text}
          </text>
        ))}
      </svg>
      <AsText
        name="Diagram"
        content={() => [
          description,
          textTable(
            'Boxes',
            ['Box', 'State'],
            boxes.filter(({ title }) => title),
            ({ title, address, note, look }) => [
              [title, address].filter(Boolean).join(' '),
              [note, look === 'lit' && 'highlighted'].filter(Boolean).join(', '),
            ],
          ),
        ]}
      />
    </div>
  );
}
