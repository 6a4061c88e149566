const ICONS = {
  previous: 'M3 3v10M12 3 7 8l5 5',
  next: 'M13 3v10M4 3l5 5-5 5',
  backwards: 'M12 3 4 8l8 5Z',
  forwards: 'M4 3l8 5-8 5Z',
  pause: 'M5 3v10M11 3v10',
  earlier: 'M13 8H3m4-4L3 8l4 4',
  later: 'M3 8h10M9 4l4 4-4 4',
};

interface Props {
  icon: keyof typeof ICONS;
  label: string;
  /** An idle button does nothing, but keeps the focus, which a disabled button would lose. */
  idle?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, idle, onClick }: Props) {
  return (
    <button
      type="button"
      className={`button compact icon-button icon-${icon}`}
      aria-label={label}
      title={label}
      aria-disabled={idle}
      onClick={idle ? undefined : onClick}
    >
      <svg aria-hidden="true" viewBox="0 0 16 16">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}
