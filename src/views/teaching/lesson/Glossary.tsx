import { Fragment, useState } from 'react';
import { plural } from '../../../core/base/format';
import { searchGlossary } from '../../../lessons/glossary';
import { Dialog } from '../../kit/Dialog';
import './lesson.css';

export function Glossary({ onClose }: { onClose(): void }) {
  const [query, setQuery] = useState('');
  const entries = searchGlossary(query);
  return (
    <Dialog title="Glossary" onClose={onClose}>
      <input
        type="search"
        aria-label="Search the glossary"
        placeholder="Search terms, meanings and files"
        data-autofocus
        value={query}
        onChange={({ target }) => setQuery(target.value)}
      />
      <p className="muted small" role="status">
        {plural(entries.length, 'term')}
      </p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <section className="glossary" aria-label="Terms" tabIndex={0}>
        <dl>
          {entries.map(({ term, meaning, file }) => (
            <Fragment key={term}>
              <dt>{term}</dt>
              <dd>
                {meaning} <code className="muted">{file}</code>
              </dd>
            </Fragment>
          ))}
        </dl>
      </section>
    </Dialog>
  );
}
