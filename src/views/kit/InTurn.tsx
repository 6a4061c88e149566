import { memo, type ReactNode } from 'react';
import { type Turn, useTurn } from '../../store/turns';

const Held = memo(
  ({ children }: { waiting: boolean; children: ReactNode }) => children,
  (_, next) => next.waiting,
);

/** During a drag, keeps what it last showed until its turn comes. */
export function InTurn({ turn, children }: { turn: Turn; children: ReactNode }) {
  const waiting = useTurn((now) => now !== undefined && now !== turn);
  return <Held waiting={waiting}>{children}</Held>;
}
