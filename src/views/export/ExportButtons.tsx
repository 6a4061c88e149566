import { useEffect, useState } from 'react';
import { messageOf } from '../../core/base/errors';
import { download } from '../kit/download';
import { type Picture, picturesOnScreen } from './pictures';
import { pngOf } from './png';
import './export.css';

const FORMATS = ['SVG', 'PNG'] as const;

/** Lists the pictures now on screen, each to be saved as SVG or PNG. */
export function ExportButtons({ caption }: { caption?: string }) {
  const [pictures, setPictures] = useState(picturesOnScreen);
  const [dark, setDark] = useState(false);
  const [outcome, setOutcome] = useState('');

  // A panel that loads on demand, or an answer from the worker, can arrive after this list.
  useEffect(() => {
    const names = (list: Picture[]) => list.map(({ fileName }) => fileName).join();
    const update = () => {
      const now = picturesOnScreen();
      setPictures((before) => (names(before) === names(now) ? before : now));
    };
    const observer = new MutationObserver(update);
    observer.observe(document.body, { childList: true, subtree: true });
    // The observer does not report a panel that arrived between the first render and this effect.
    update();
    return () => observer.disconnect();
  }, []);

  async function save(listed: Picture, format: (typeof FORMATS)[number]) {
    const picture = picturesOnScreen().find(({ label }) => label === listed.label) ?? listed;
    const name = `${picture.fileName}.${format.toLowerCase()}`;
    try {
      const svg = await picture.svg({ theme: dark ? 'dark' : 'light', caption });
      download(name, format === 'PNG' ? await pngOf(svg) : new Blob([svg], { type: 'image/svg+xml' }));
      setOutcome(`Saved ${name}.`);
    } catch (error) {
      setOutcome(`${picture.label} could not be saved: ${messageOf(error)}.`);
    }
  }

  if (pictures.length === 0) return <p className="muted">There is no picture on screen to save.</p>;
  return (
    <>
      <ul className="export-list" aria-label="Pictures to save">
        {pictures.map((picture) => (
          <li key={picture.label}>
            <span>{picture.label}</span>
            {FORMATS.map((format) => (
              <button
                key={format}
                type="button"
                className="button compact"
                aria-label={`${picture.label} as ${format}`}
                onClick={() => save(picture, format)}
              >
                {format}
              </button>
            ))}
          </li>
        ))}
      </ul>
      <div className="row">
        <label>
          <input type="checkbox" checked={dark} onChange={({ target }) => setDark(target.checked)} /> For dark slides
        </label>
        <span className="muted small" aria-live="polite">
          {outcome}
        </span>
      </div>
    </>
  );
}
