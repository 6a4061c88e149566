// What a log states beside what the model computes, and why the two may differ.

import type { Prediction } from '../../analysis/explain/predicted';
import { formatBytes, formatCount, formatExactBytes, formatRange, hex } from '../../base/format';
import { type Range, totalLength } from '../../base/runs';

export interface WordedPrediction {
  what: string;
  predicted: string;
  logged: string;
  /** This is present only where the two differ. */
  likelyReason?: string;
}

const MOST_RANGES_SHOWN = 3;

function formatRanges(ranges: readonly Range[]): string {
  const more =
    ranges.length > MOST_RANGES_SHOWN
      ? [`and ${formatCount(ranges.length - MOST_RANGES_SHOWN)} more, ${formatBytes(totalLength(ranges))} in all`]
      : [];
  return [...ranges.slice(0, MOST_RANGES_SHOWN).map(formatRange), ...more].join(', ') || 'none';
}

const formatStarts = (starts: readonly { node: number; start: bigint }[]): string =>
  starts.map(({ node, start }) => `${hex(start)} on node ${node}`).join(', ') || 'none';

const row = <Value>(what: string, values: { predicted: Value; logged: Value }, format: (value: Value) => string) => ({
  what,
  predicted: format(values.predicted),
  logged: format(values.logged),
});

function rowOf(prediction: Prediction): WordedPrediction {
  switch (prediction.kind) {
    case 'ram':
      return row('RAM', prediction, formatExactBytes);
    case 'movable':
      return row('Start of zone Movable', prediction, formatStarts);
    case 'zone':
      return row(`Zone ${prediction.zone}`, prediction, formatRanges);
    case 'blockSize':
      return row('Memory block size', prediction, formatBytes);
    case 'vmemmap':
      return row('vmemmap', prediction, formatRanges);
    case 'unavailablePages':
      return row('Unavailable pages', prediction, formatCount);
  }
}

const USUAL_REASONS: Record<Prediction['kind'], string> = {
  ram: 'The kernel counted other RAM than the lines that were read list. A boot option can cut it.',
  movable: 'It depends on `kernelcore=`, `movablecore=` and `movable_node`.',
  zone: "Zone limits depend on the build's options and, on ARM boards, on how far their devices can reach.",
  blockSize: 'From 64 GiB up it depends on whether the kernel runs as a guest, and some platforms set their own.',
  vmemmap: 'The size of `struct page` may differ, or KASLR has moved the vmemmap.',
  unavailablePages:
    'The count depends on the memory model and the section size, and the log may have lost one of these lines.',
};

function likelyReason(prediction: Prediction): string | undefined {
  const { mismatch } = prediction;
  if (!mismatch) return undefined;
  if (mismatch.ramEdited) return 'The RAM has been edited since the log was read.';
  if (mismatch.excerpt) return 'The input is an excerpt, so some of its RAM may be missing.';
  const reason =
    prediction.kind === 'vmemmap' && prediction.logSpansGaps
      ? 'The kernel prints one range for as long as the RAM behind it is contiguous, even across unmapped parts.'
      : USUAL_REASONS[prediction.kind];
  return mismatch.otherVersion
    ? `${reason} This log is from Linux ${mismatch.otherVersion.logged}, and the model is of ${mismatch.otherVersion.modelled}.`
    : reason;
}

export const predictionInWords = (prediction: Prediction): WordedPrediction => ({
  ...rowOf(prediction),
  likelyReason: likelyReason(prediction),
});
