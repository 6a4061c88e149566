import type { FORMATS } from '../../../import';
import { withJobs } from '../../../worker/jobs-client';
import { useAnswer } from '../../kit/useAnswer';

const listed = () => withJobs((jobs) => jobs.formats());

function Group({ title, formats }: { title: string; formats: typeof FORMATS }) {
  return (
    <>
      <h3>{title}</h3>
      <ul className="paste-facts" aria-label={title}>
        {formats.map(({ format, name, command }) => (
          <li key={format}>
            <span>{name}</span>
            <code>{command}</code>
          </li>
        ))}
      </ul>
    </>
  );
}

export function FormatList({ open }: { open: boolean }) {
  const formats = useAnswer(undefined, listed)?.answer ?? [];
  return (
    <details className="paste-formats" open={open}>
      <summary>What can be pasted, and how to get it</summary>
      <div className="stack">
        <Group title="A whole machine" formats={formats.filter(({ piece }) => !piece)} />
        <Group title="Added to the open machine" formats={formats.filter(({ piece }) => piece)} />
      </div>
    </details>
  );
}
