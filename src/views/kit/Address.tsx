import { hex } from '../../core/base/format';
import { copy } from './CopyButton';

export function Address({ value }: { value: bigint | string }) {
  const text = typeof value === 'string' ? value : hex(value);
  return (
    <button type="button" className="inline-button address" title="Copy" onClick={() => copy(text)}>
      {text}
    </button>
  );
}
