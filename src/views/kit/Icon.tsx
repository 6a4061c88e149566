import type { ComponentProps } from 'react';

/** Strokes on a grid of 16 by 16. The fonts have no such signs. */
const ICONS = {
  previous: 'M10 3.5 5.5 8l4.5 4.5',
  next: 'M6 3.5 10.5 8 6 12.5',
  down: 'M4.5 6.5 8 10l3.5-3.5',
  up: 'M4.5 9.5 8 6l3.5 3.5',
  backwards: 'M12 3 4 8l8 5Z',
  forwards: 'M4 3l8 5-8 5Z',
  pause: 'M5 3v10M11 3v10',
  earlier: 'M13 8H3m4-4L3 8l4 4',
  later: 'M3 8h10M9 4l4 4-4 4',
  close: 'M4 4l8 8M12 4l-8 8',
  add: 'M8 3v10M3 8h10',
  'zoom-in': 'M7 2a5 5 0 1 0 0 10A5 5 0 0 0 7 2M10.7 10.7 14 14M5 7h4M7 5v4',
  'zoom-out': 'M7 2a5 5 0 1 0 0 10A5 5 0 0 0 7 2M10.7 10.7 14 14M5 7h4',
  check: 'M3 8.5 6.5 12 13 4.5',
  undo: 'M5.5 3 2.5 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7',
  more: 'M2.5 8a.5.5 0 1 0 0-.01M7.5 8a.5.5 0 1 0 0-.01M12.5 8a.5.5 0 1 0 0-.01',
  warning: 'M8 2 14.5 13.5h-13ZM8 6.5v3M8 11.5v.01',
  theme: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2v12M10 3v10M11.5 4v8M13 6v4',
  outside: 'M5 11l6-6M6 5h5v5',
};

export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg className={`icon icon-${name}`} aria-hidden="true" viewBox="0 0 16 16">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface Props extends ComponentProps<'button'> {
  icon: IconName;
  label: string;
  /** A quiet button has no border or background until the pointer is over it. */
  quiet?: boolean;
  /** An idle button does nothing, but keeps the focus, which a disabled button would lose. */
  idle?: boolean;
}

export function IconButton({ icon, label, quiet, idle, onClick, ...rest }: Props) {
  return (
    <button
      type="button"
      className={quiet ? 'button icon-button quiet' : 'button icon-button'}
      aria-label={label}
      title={label}
      aria-disabled={idle}
      onClick={idle ? undefined : onClick}
      {...rest}
    >
      <Icon name={icon} />
    </button>
  );
}
