import { formatBytes } from '../base/format';
import { stageAt } from '../mm/stages';
import type { DeviceType, Step } from '../scenario/types';
import type { Result } from '../steps/outcome';

const DEVICES: Record<DeviceType, string> = {
  fsdax: 'pmem',
  devdax: 'devdax',
  private: 'GPU',
  coherent: 'coherent GPU',
  p2pdma: 'BAR',
};

/** Short enough to stand under a dot. */
export function stepTitle(step: Step): string {
  switch (step.op) {
    case 'online':
      return `online ${step.zone === 'auto' ? formatBytes(step.size) : step.zone}`;
    case 'add':
    case 'offline':
    case 'remove':
      return `${step.op} ${formatBytes(step.size)}`;
    case 'mapDevice':
      return `map ${DEVICES[step.type]}`;
    case 'unmapDevice':
      return 'unmap';
    case 'pin':
      return step.longterm ? 'pin long-term' : 'pin';
    case 'read':
      return step.via === 'dax' ? 'read by DAX' : 'read by cache';
    case 'dma':
      return 'DMA';
    case 'unpin':
    case 'migrate':
    case 'touch':
      return step.op;
  }
}

export function titleAt(steps: readonly Step[], position: number): string {
  const step = steps[position - 1];
  return step ? stepTitle(step) : (stageAt(position) ?? '');
}

export function verdictOf(result: Result): string | undefined {
  if (result === 'ok') return undefined;
  if (result === 'crash') return 'would crash Linux 6.12';
  return result === 'waits' ? 'waits' : `refused: ${result}`;
}
