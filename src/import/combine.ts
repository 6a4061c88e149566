import type { Kernel } from '../core/scenario/types';
import type { Imported } from './shared/types';

const isSetting = (field: string) => field.startsWith('kernel.');

/**
 * Merges the reading of a machine with that of a piece added to it. What the piece states replaces what was assumed.
 */
export function combine(earlier: Imported, later: Imported): Imported {
  const changed = (field: string) => {
    const key = field.replace('kernel.', '') as keyof Kernel;
    return isSetting(field) && earlier.scenario.kernel[key] !== later.scenario.kernel[key];
  };
  const has = (items: readonly { field: string }[], field: string) => items.some((item) => item.field === field);
  const settled = (field: string) =>
    changed(field === 'rules' ? 'kernel.version' : field) || (isSetting(field) && has(later.evidence, field));
  // When a later piece enlarges RAM that was only assumed, its description of the RAM replaces the earlier one.
  const regrown = (field: string) => field === 'memory' && has(later.assumptions, field) && earlier.piece;
  const known = [...earlier.evidence, ...earlier.assumptions];
  const overruled = earlier.evidence
    .filter(({ field }) => changed(field))
    .map(({ text }) => ({ field: 'input', text: `Overruled by the ${later.format}: ${text}` }));
  return {
    ...earlier,
    format: `${earlier.format}+${later.format}`,
    scenario: later.scenario,
    selection: later.selection ?? earlier.selection,
    evidence: [...earlier.evidence.filter(({ field }) => !changed(field)), ...later.evidence],
    assumptions: [
      ...earlier.assumptions.filter(({ field }) => !settled(field) && !regrown(field)),
      ...overruled,
      ...later.assumptions.filter(
        ({ field, value }) => value === undefined || !isSetting(field) || changed(field) || !has(known, field),
      ),
    ],
  };
}
