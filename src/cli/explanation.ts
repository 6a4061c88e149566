// The Explain tab for a terminal, and for the JSON report.

import { formatBytes, formatPercent, hex } from '../core/base/format';
import { withoutMarkup } from '../core/base/prose';
import type { WordedExplanation } from '../core/words/explain';
import { part, table, wrap } from './terminal';

const SOURCES = { computed: 'computed', logged: 'from the log', available: 'from the log', unexplained: '' };

function ramLines({ ram }: WordedExplanation, columns: number): string[] {
  const rows = ram.parts.map(({ label, bytes, source, inDoubt }) => [
    label,
    formatBytes(bytes).padStart(10),
    formatPercent(bytes, ram.total).padStart(8),
    [SOURCES[source], inDoubt && 'in doubt'].filter(Boolean).join(', '),
  ]);
  return [...table(rows), ...(ram.note ? wrap(ram.note, columns, '  ') : [])];
}

function comparisonLines({ comparisons }: WordedExplanation, columns: number): string[] {
  const width = Math.max(...comparisons.map(({ what }) => what.length));
  return comparisons.flatMap(({ what, predicted, logged, likelyReason }) => {
    const lead = `  ${what.padEnd(width)}  `;
    if (!likelyReason) return wrap(predicted, columns, `${lead}same     `);
    return [
      `${lead}DIFFERS`,
      ...wrap(predicted, columns, '    model  '),
      ...wrap(logged, columns, '    log    '),
      ...wrap(likelyReason, columns, '    '),
    ];
  });
}

function findingLines({ findings }: WordedExplanation, columns: number): string[] {
  if (findings.length === 0) return ['  Nothing stands out.'];
  return findings.flatMap(({ title, detail, bytes, position, whatIfs }, index) => {
    const lead = `  ${index + 1}. `;
    const indent = ' '.repeat(lead.length);
    return [
      ...wrap(`${title} (${position > 0 ? `step ${position}, ` : ''}${formatBytes(bytes)} at stake)`, columns, lead),
      ...wrap(detail, columns, indent),
      ...whatIfs.flatMap(({ label }) => wrap(label, columns, `${indent}What if: `)),
    ];
  });
}

export const explanationLines = (explanation: WordedExplanation, columns: number): string[] => [
  ...part(
    `Where the RAM went: ${formatBytes(explanation.ram.total)} ${explanation.ram.totalLabel}`,
    ramLines(explanation, columns),
  ),
  ...part('Findings', findingLines(explanation, columns)),
  ...part('Predicted beside logged', comparisonLines(explanation, columns)),
];

/** The keys that docs/reference/report.md lists under "The explanation". */
export const explanationKeys = ({ contradictions, disputes, ram, comparisons, findings }: WordedExplanation) => ({
  contradictions: contradictions.map(withoutMarkup),
  inDoubt: disputes,
  ram: {
    totalBytes: Number(ram.total),
    parts: ram.parts.map(({ label, bytes, source, inDoubt }) => ({ label, bytes: Number(bytes), source, inDoubt })),
    note: ram.note && withoutMarkup(ram.note),
  },
  comparisons: comparisons.map(({ what, predicted, logged, likelyReason }) => ({
    what,
    predicted,
    logged,
    same: likelyReason === undefined,
    likelyReason: likelyReason && withoutMarkup(likelyReason),
  })),
  findings: findings.map(({ kind, title, detail, bytes, position, evidence, whatIfs }) => ({
    kind,
    bytes: Number(bytes),
    state: position,
    start: hex(evidence.start),
    end: hex(evidence.end),
    title,
    detail: withoutMarkup(detail),
    whatIfs: whatIfs.map(({ label }) => ({ label })),
  })),
});
