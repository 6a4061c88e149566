// Reading what a student types, and judging it.
import { InputError, quote } from '../../core/base/errors';
import { formatExactBytes, hex } from '../../core/base/format';
import { parseQuantity } from '../../core/base/quantity';
import { GiB, KiB, MiB } from '../../core/base/units';
import { PAGE } from './machines';
import type { Answer, Posed } from './types';

export interface Verdict {
  kind: 'right' | 'wrong' | 'unreadable';
  /** The text is in Prose markup, unless the answer was unreadable. Then it is plain, because it quotes the student. */
  text: string;
}

const YES = /^(y|yes|t|true|1|valid|ok|success|succeeds|accepted)$/;
const NO = /^(n|no|f|false|0|invalid|not valid|fail|fails|refused)$/;
const ERRNO = /^(?:no\b[\s,:(]*)?-?(e[a-z2]{2,12})\)?$/;

export function answerText(answer: Answer): string {
  if (answer.form === 'outcome') return answer.value ? 'yes' : `no, ${answer.result}`;
  if (answer.form === 'yesNo') return answer.value ? 'yes' : 'no';
  return answer.form === 'bytes' ? formatExactBytes(answer.value) : hex(answer.value);
}

/** An address or a PFN in bare digits may be meant as hex or as decimal, so it has two readings. */
function numbersIn(text: string, form: Answer['form']): bigint[] {
  const plain = text.replace(/^(pfn)?\s*=?/, '').replace(/[\s_'’`]/g, '');
  const [, digits] = /^(?:0x)?([\da-f]{1,32})(?:h|ul{0,2})?$/.exec(plain.replaceAll(',', '')) ?? [];
  const asHex = digits ? [BigInt(`0x${digits}`)] : [];
  try {
    const value = parseQuantity(plain || text, 'Your answer');
    return form === 'bytes' ? [value] : [value, ...asHex];
  } catch (error) {
    if (asHex.length > 0) return asHex;
    throw error;
  }
}

function truthIn(text: string, form: Answer['form']): boolean {
  // `add_memory` returns 0 for success, so a digit is ambiguous as the answer to whether a step succeeds.
  const isClear = form !== 'outcome' || !/^\d$/.test(text);
  if (isClear && (YES.test(text) || NO.test(text))) return YES.test(text);
  const choices = form === 'outcome' ? 'yes, no, or an errno such as EBUSY' : 'yes or no';
  throw new InputError(`${text ? `${quote(text)} is not` : 'is empty; enter'} ${choices}`, 'Your answer');
}

const RIGHT: Verdict = { kind: 'right', text: 'Right.' };
const wrong = (text: string): Verdict => ({ kind: 'wrong', text });

function judgeText({ answer, mistakes }: Posed, text: string): Verdict {
  const errno = answer.form === 'outcome' ? ERRNO.exec(text)?.[1]?.toUpperCase() : undefined;
  if (errno && answer.form === 'outcome' && !answer.value && errno !== answer.result) {
    return wrong('It is refused, but with another errno.');
  }
  const readings: (bigint | boolean)[] =
    typeof answer.value === 'bigint' ? numbersIn(text, answer.form) : [!errno && truthIn(text, answer.form)];
  if (readings.includes(answer.value)) return RIGHT;
  const mistake = mistakes.find(({ value }) => readings.includes(value));
  if (mistake) return wrong(mistake.why);
  const [first] = readings;
  if (answer.form === 'bytes' && typeof first === 'bigint') {
    if ([KiB, MiB, GiB].some((unit) => first * unit === answer.value || first === answer.value * unit)) {
      return wrong('The digits are right, but check the unit. A bare number counts bytes.');
    }
    if (first * PAGE === answer.value) return wrong('That counts pages. The question asks for bytes.');
  }
  return wrong('Check your arithmetic, or look at the worked answer.');
}

export function judge(problem: Posed, typed: string): Verdict {
  try {
    return judgeText(problem, typed.normalize('NFKC').trim().toLowerCase().replace('−', '-').replace(/[.!]$/, ''));
  } catch (error) {
    if (error instanceof InputError) return { kind: 'unreadable', text: error.message };
    throw error;
  }
}
