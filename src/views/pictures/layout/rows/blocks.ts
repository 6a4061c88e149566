import type { Machine } from '../../../../core/analysis';
import { formatSpan } from '../../../../core/base/format';
import { fromUnits, subtract } from '../../../../core/base/runs';
import { blockSize } from '../../../../core/kernel/sizes';
import { formatAmount } from '../../../../core/words/numbers';
import { nodeColour } from '../../../drawing/palette';
import { addressesOf } from '../../axis/addresses';
import type { Band, Row } from '../../lanes/row';
import { inOrder } from '../../lanes/row';

export function blocksRow({ config, state }: Machine): Row {
  const size = blockSize(config);
  const each = `${formatAmount(config, size)} each`;
  const blocks = state.blocks.map(
    (run): Band => ({
      ...fromUnits(run, size),
      look: 'tint',
      tone: run.online ? nodeColour(run.node) : 'offline',
      words() {
        const name = `memory${formatSpan(run)}`;
        const status = run.online ? `online, ${run.zone ?? 'in no single zone'}` : 'offline';
        const own = run.memmapOnMemory ? ', holding its own struct pages' : '';
        return {
          labels: [`${name} · ${status}`, name, formatSpan(run)],
          detail: `/sys/devices/system/memory/${name}: ${status}${own}`,
        };
      },
    }),
  );
  const devices = subtract(
    state.devices.map((device) => addressesOf(config, device)),
    blocks,
  ).map(
    (range): Band => ({
      ...range,
      look: 'absent',
      words: () => ({ labels: ['no sysfs block', 'no block'], detail: 'Device memory has no block in sysfs' }),
    }),
  );
  return {
    id: 'blocks',
    title: 'Blocks',
    term: 'memory block',
    notes: [`${each}, the unit of hotplug`, each],
    height: 22,
    bands: inOrder(blocks, devices),
    cells: [{ size, within: blocks, labels: (block) => [`memory${block}`], apart: true }],
  };
}
