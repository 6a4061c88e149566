import type { Machine } from '../analysis';
import { doubtsMap } from '../analysis/explain/disputes';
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

/** Gives one word, for where there is no room for a step's title. */
export function stepVerb({ op }: Step): string {
  if (op === 'mapDevice') return 'map';
  if (op === 'unmapDevice') return 'unmap';
  return op === 'dma' ? 'DMA' : op;
}

/** The title is short enough to stand under a dot on the timeline. */
export function stepTitle(step: Step): string {
  const verb = stepVerb(step);
  switch (step.op) {
    case 'online':
      return `${verb} ${step.zone === 'auto' ? formatBytes(step.size) : step.zone}`;
    case 'add':
    case 'offline':
    case 'remove':
      return `${verb} ${formatBytes(step.size)}`;
    case 'mapDevice':
      return `${verb} ${DEVICES[step.type]}`;
    case 'pin':
      return step.longterm ? `${verb} long-term` : verb;
    case 'read':
      return `${verb} by ${step.via === 'dax' ? 'DAX' : 'cache'}`;
    case 'unmapDevice':
    case 'dma':
    case 'unpin':
    case 'migrate':
    case 'touch':
      return verb;
  }
}

export function titleAt(steps: readonly Step[], position: number, kernel: { version?: string }): string {
  const step = steps[position - 1];
  return step ? stepTitle(step) : (stageAt(position, kernel) ?? '');
}

export function verdictOf(result: Result): string | undefined {
  if (result === 'ok') return undefined;
  if (result === 'crash') return 'would crash Linux 6.12';
  return result === 'waits' ? 'waits' : `refused: ${result}`;
}

/** A figure that rests on something which the machine's log contradicts is not given as a fact. */
export const unlessInDoubt = (sentence: string, { disputes }: Machine): string =>
  doubtsMap(disputes) ? `In doubt: ${sentence}` : sentence;
