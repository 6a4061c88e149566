import { formatCount } from '../../../core/base/format';
import { withoutMarkup } from '../../../core/base/prose';
import type { Holder, PagemapReferences } from '../../../core/mm/references';
import { holderReason } from '../../../core/words/steps/holders';
import { Hint } from '../../kit/Hint';
import { Term } from '../../kit/Term';

/** A reference count that can show what it is made of. */
export function Count({ count, parts }: { count: number | bigint; parts: readonly Holder<number | bigint>[] }) {
  const terms = parts.map((part) => `${formatCount(part.count)}: ${withoutMarkup(holderReason(part))}`);
  return (
    <Hint text={terms.join('\n+ ') || 'Nothing holds it: it is free.'}>
      <strong>{formatCount(count)}</strong>
    </Hint>
  );
}

export function PagemapCount({ pagemap }: { pagemap: PagemapReferences }) {
  return (
    <span>
      <Term name="pagemap">Pagemap</Term> references <Count {...pagemap} />
      {pagemap.dying && ', and an unmap waits for 0'}
    </span>
  );
}
