import type { InputError } from '../../../core/base/errors';
import type { Scenario } from '../../../core/scenario/types';
import { edit } from '../../../store';
import { OPTION_LABELS, optionName } from './labels';

const PATH = /\b(?:kernel\.(\w+)|(memory|steps)\[(\d+)\](?:\.(\w+))?)/g;

const named = (text: string) =>
  text.replace(PATH, (path, option, list, index, part) => {
    if (option) return option in OPTION_LABELS ? optionName(option) : path;
    return `${list === 'memory' ? 'bank' : 'step'} ${Number(index) + 1}${part ? `’s ${part}` : ''}`;
  });

/** A refusal as a sentence, with the editor's names in place of paths in the file. */
export function inWords({ field, reason }: InputError): string {
  const ofAllBanks = reason.startsWith('has') ? 'the list of banks' : '';
  const subject = field === 'memory' ? ofAllBanks : named(field ?? '');
  const sentence = `${subject} ${named(reason)}.`.trim();
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}

/** Makes an edit, or says why not. */
export function tryEdit(next: Scenario): string | undefined {
  const error = edit(next);
  return error && inWords(error);
}
