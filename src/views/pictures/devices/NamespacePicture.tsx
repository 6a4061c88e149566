import { useId } from 'react';
import type { MappingCost, NamespacePart } from '../../../core/analysis/cost/namespace';
import { formatBytes, formatRange } from '../../../core/base/format';
import { lengthOf } from '../../../core/base/runs';
import type { PhysAddr } from '../../../core/base/units';
import { AsText } from '../../kit/as-text/AsText';
import { textTable } from '../../kit/as-text/text-table';
import { Hatch } from '../../kit/Hatch';
import { pointIn } from '../../kit/point';
import { Arrow } from './Arrow';
import { layOutParts, PART_NAMES } from './layout';

const BOX_HEIGHT = 26;
const BAR = { top: 56, height: 44 };
const LINE = 13;

interface Props {
  parts: readonly NamespacePart[];
  cost: MappingCost;
  width: number;
  onPick(address: PhysAddr): void;
}

const takes = ({ ramBytes, altmapBytes }: MappingCost) =>
  `The vmemmap takes ${formatBytes(altmapBytes)} from the device and ${formatBytes(ramBytes)} from RAM.`;

export const NamespaceText = ({ parts, cost }: Pick<Props, 'parts' | 'cost'>) => (
  <AsText
    name="Namespace"
    content={() => [
      textTable('Parts of the device', ['Part', 'Size', 'Addresses'], parts, (part) => [
        PART_NAMES[part.kind],
        formatBytes(lengthOf(part)),
        formatRange(part),
      ]),
      takes(cost),
    ]}
  />
);

export function NamespacePicture({ parts, cost, width, onPick }: Props) {
  const { ramBytes } = cost;
  const hatch = useId();
  const boxes = layOutParts(parts, width);
  const target = boxes.find(({ kind }) => kind === 'structPages');
  const [mapWidth, ramWidth] = [width * 0.42, width * 0.24];
  const ramX = width - ramWidth;
  const description = `${parts.map((part) => `${PART_NAMES[part.kind]} ${formatBytes(lengthOf(part))}`).join(', ')}. ${takes(cost)}`;
  return (
    <svg
      className="device-picture"
      width={width}
      height={BAR.top + BAR.height + 1}
      role="img"
      aria-label={description}
      onPointerUp={(event) => {
        const point = pointIn(event);
        const box = point.y >= BAR.top && boxes.findLast(({ x }) => x <= point.x);
        if (box) onPick(box.start);
      }}
    >
      <defs>
        <Hatch id={hatch} />
      </defs>
      <rect className="device-virtual" y={1} width={mapWidth} height={BOX_HEIGHT} rx={4} />
      <text x={mapWidth / 2} y={14}>
        its part of the vmemmap
      </text>
      <rect
        className={ramBytes ? 'device-ram' : 'device-unused'}
        x={ramX}
        y={1}
        width={ramWidth}
        height={BOX_HEIGHT}
        rx={4}
      />
      <text className={ramBytes ? 'on-tone' : 'aside'} x={ramX + ramWidth / 2} y={14}>
        {ramBytes ? 'RAM' : 'no RAM'}
      </text>
      {ramBytes > 0n && (
        <g data-into="ram">
          <Arrow from={[mapWidth, 14]} to={[ramX, 14]} across />
          <text x={(mapWidth + ramX) / 2} y={26}>
            {formatBytes(ramBytes)}
          </text>
        </g>
      )}
      {boxes.map(({ kind, x, width: boxWidth, lines, ...range }) => (
        <g key={range.start} className={`device-part ${kind}`}>
          <title>{formatRange(range)}</title>
          <rect x={x} y={BAR.top} width={boxWidth} height={BAR.height} fill={`url(#${hatch})`} />
          {lines.map((line, at) => (
            <text key={line} x={x + boxWidth / 2} y={BAR.top + BAR.height / 2 + (at - (lines.length - 1) / 2) * LINE}>
              {line}
            </text>
          ))}
        </g>
      ))}
      {target && (
        <g data-into="device">
          <Arrow from={[mapWidth / 2, BOX_HEIGHT + 1]} to={[target.x + target.width / 2, BAR.top]} />
        </g>
      )}
      <text className="aside end" x={width} y={BAR.top - 9}>
        the device, not to scale
      </text>
    </svg>
  );
}
