import { memo } from 'react';
import { Term } from '../../kit/Term';
import type { Stack } from './stack';

interface TitleProps {
  title: string;
  term?: string;
  subtitle?: string;
  top: number;
  above: boolean;
}

const Title = memo(({ title, term = title, subtitle, top, above }: TitleProps) => (
  <div className={above ? 'lane-title above' : 'lane-title'} style={{ top }}>
    <b>
      <Term name={term}>{title}</Term>
    </b>{' '}
    <span className="muted">{subtitle}</span>
  </div>
));

/** Laid over the picture as HTML, so that each title can explain itself. */
export const LaneTitles = ({ stack, above }: { stack: Stack; above: boolean }) =>
  stack.placed.map(
    ({ row: { id, title, term, subtitle }, titleY }) =>
      title && <Title key={id} title={title} term={term} subtitle={subtitle} top={titleY} above={above} />,
  );
