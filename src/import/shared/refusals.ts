import { InputError } from '../../core/base/errors';
import { formatCount } from '../../core/base/format';

export const atLine = (line: number | undefined, reason: string) => new InputError(reason, `line ${line}`);

export function requireAtMost(count: number, limit: number, what: string): void {
  if (count > limit) throw new InputError(`This has ${formatCount(count)} ${what}; the limit is ${formatCount(limit)}`);
}

/** A line stops before its end. If it is the last one, the input is an excerpt, and can be read without it. */
export class CutShort extends InputError {
  readonly line: number;

  constructor(line: number, advice: string) {
    super(`Line ${line} is damaged or cut short. ${advice}`);
    this.line = line;
  }
}
