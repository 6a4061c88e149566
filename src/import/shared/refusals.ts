import { InputError } from '../../core/base/errors';
import { formatCount } from '../../core/base/format';

export const atLine = (line: number | undefined, reason: string) => new InputError(reason, `line ${line}`);

export function requireAtMost(count: number, limit: number, what: string): void {
  if (count > limit) throw new InputError(`This has ${formatCount(count)} ${what}; the limit is ${formatCount(limit)}`);
}
