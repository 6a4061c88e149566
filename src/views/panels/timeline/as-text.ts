import { withoutMarkup } from '../../../core/base/prose';
import { FIRST_POSITION } from '../../../core/mm/stages';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { titleAt, verdictOf } from '../../../core/words/titles';
import { type TextTable, textTable } from '../../kit/as-text/text-table';

export function timelineAsText({ scenario: { steps, kernel }, outcomes, machine }: WordedAnalysis): TextTable[] {
  const numbered = (number: number, position: number) =>
    `${number}${position === machine.position ? ' (in view)' : ''}`;
  const stages = Array.from({ length: 1 - FIRST_POSITION }, (_, index) => index + FIRST_POSITION);
  return [
    textTable('Boot', ['Stage', 'Name'], stages, (position) => [
      numbered(position - FIRST_POSITION + 1, position),
      titleAt(steps, position, kernel),
    ]),
    textTable(
      'Steps',
      ['Step', 'Action', 'Outcome'],
      [...outcomes.entries()],
      ([index, { result, sentence, caveat }]) => [
        numbered(index + 1, index + 1),
        titleAt(steps, index + 1, kernel),
        withoutMarkup([result !== 'ok' && `${verdictOf(result)}:`, sentence, caveat].filter(Boolean).join(' ')),
      ],
    ),
  ];
}
