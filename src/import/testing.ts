// These helpers shorten the importers' tests.
import type { Reading } from './shared/types';

export const ramOf = ({ scenario }: Reading): string[] =>
  scenario.memory.map(({ start, end, node }) => `${node}:${start.toString(16)}-${end.toString(16)}`);

export const stepsOf = ({ scenario }: Reading): string[] =>
  scenario.steps.map((step) =>
    'size' in step
      ? `${'type' in step ? step.type : step.op} ${step.start.toString(16)}+${step.size.toString(16)}`
      : step.op,
  );

export const warned = ({ assumptions }: Reading): string =>
  assumptions.flatMap(({ warning, text }) => (warning ? text : [])).join('\n');

export const assumed = ({ assumptions }: Reading): string => assumptions.map(({ text }) => text).join('\n');
