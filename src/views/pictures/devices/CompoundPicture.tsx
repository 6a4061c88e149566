import { formatBytes, formatCount, plural } from '../../../core/base/format';
import { divUp } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import type { Device } from '../../../core/mm/state';
import { COMPOUND_OWN_PAGES } from '../../../core/mm/vmemmap';
import { Prose } from '../../kit/Prose';
import { Arrow } from './Arrow';
import { layOutCompound } from './layout';

const CELL = 18;
const BACKING_TOP = 46;
const CAPTION_WIDTH = 66;

interface Props {
  config: Config;
  device: Device;
  /** Whether any of its tail pages are shared. */
  shares: boolean;
  width: number;
}

function whyNotShared({ pageSize, structPageSize }: Config, { namespace, compoundPages }: Device): string {
  if (compoundPages * structPageSize <= COMPOUND_OWN_PAGES * pageSize) return 'which is too little to share';
  return namespace?.map === 'dev' ? 'and an [[altmap]] shares none of it' : 'and none of it is shared here';
}

/** `vmemmap_populate_compound_pages`, for one compound page. */
export function CompoundPicture({ config, device, shares, width }: Props) {
  const bytes = device.compoundPages * config.structPageSize;
  const pages = divUp(bytes, config.pageSize);
  const each = `A ${formatBytes(device.compoundPages * config.pageSize)} [[compound page]] has`;
  if (!shares) {
    return (
      <p className="muted small">
        <Prose text={`${each} ${formatBytes(bytes)} of struct pages, ${whyNotShared(config, device)}.`} />
      </p>
    );
  }
  const room = width - CAPTION_WIDTH;
  const { pitch, cells } = layOutCompound(pages, room);
  const backing = [
    { label: pitch < 50 ? 'head' : 'head…', x: 0, width: pitch - 3 },
    { label: `tails, mapped ${formatCount(pages - 1n)} times`, x: pitch, width: Math.max(pitch * 2, 170) },
  ];
  const shared = pitch + Math.max(pitch * 2, 170) / 2;
  return (
    <div>
      <p className="muted small">
        <Prose
          text={`${each} ${plural(pages, 'page')} of struct pages, but takes only ${COMPOUND_OWN_PAGES} of RAM:`}
        />
      </p>
      <svg
        className="device-picture"
        width={width}
        height={BACKING_TOP + CELL + 1}
        role="img"
        aria-label={`Pages 1 to ${pages - 1n} of the vmemmap all map one page of RAM.`}
      >
        <text className="aside start" y={CELL / 2 + 1}>
          vmemmap
        </text>
        <text className="aside start" y={BACKING_TOP + CELL / 2}>
          RAM
        </text>
        <g transform={`translate(${CAPTION_WIDTH})`}>
          {cells.map(({ x, label }, at) => (
            <g key={x}>
              <rect className="device-virtual" x={x} y={1} width={pitch - 3} height={CELL} rx={3} />
              <text x={x + pitch / 2 - 1} y={CELL / 2 + 1}>
                {label}
              </text>
              <Arrow from={[x + pitch / 2, CELL + 1]} to={[at ? shared : pitch / 2, BACKING_TOP]} />
            </g>
          ))}
          {backing.map(({ label, ...box }) => (
            <g key={label}>
              <rect className="device-ram" {...box} y={BACKING_TOP} height={CELL} rx={3} />
              <text className="on-tone" x={box.x + box.width / 2} y={BACKING_TOP + CELL / 2}>
                {label}
              </text>
            </g>
          ))}
        </g>
      </svg>
    </div>
  );
}
