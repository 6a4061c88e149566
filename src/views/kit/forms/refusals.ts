import type { InputError } from '../../../core/base/errors';
import { FlawError } from '../../../core/file/validate';
import type { Field } from '../../../core/scenario/flaws';
import type { Scenario } from '../../../core/scenario/types';
import { flawReason } from '../../../core/words/flaws';
import { edit } from '../../../store';
import { optionName } from './option-labels';

function nameOf(field: Field): string {
  if (field.in === 'kernel') return optionName(field.option);
  if (field.in === 'title' || field.index === undefined) return field.in === 'memory' ? 'the list of banks' : field.in;
  return `${field.in === 'memory' ? 'bank' : 'step'} ${field.index + 1}${field.part ? `’s ${field.part}` : ''}`;
}

/** Words a refusal as a sentence, with the editor's names in place of paths in the file. */
export function inWords(error: InputError): string {
  if (!(error instanceof FlawError)) return error.message;
  const { flaw } = error;
  const subject = flaw.kind === 'noRam' ? '' : `${nameOf(flaw.field)} `;
  const sentence = `${subject}${flawReason(flaw, nameOf)}.`;
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}

/** Makes an edit, or says why not. */
export function tryEdit(next: Scenario): string | undefined {
  const error = edit(next);
  return error && inWords(error);
}
