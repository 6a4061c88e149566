import { memo, type ReactNode } from 'react';
import { type Turn, useTurn } from '../../store/turns';

const Held = memo(
  ({ children }: { waiting: boolean; children: ReactNode }) => children,
  (_, next) => next.waiting,
);

/** During a drag, keeps what it last showed until one of its turns comes. */
export function InTurn({ of, children }: { of: readonly Turn[]; children: ReactNode }) {
  const waiting = useTurn((now) => now !== undefined && !of.includes(now));
  return <Held waiting={waiting}>{children}</Held>;
}
