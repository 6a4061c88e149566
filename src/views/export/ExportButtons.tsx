import { useState } from 'react';
import { messageOf } from '../../core/base/errors';
import { notify, useExplorer } from '../../store';
import { useComparing } from '../../store/analysis';
import { download } from '../kit/download';
import { MenuItem } from '../kit/Popover';

const FORMATS = ['svg', 'png'] as const;
type Format = (typeof FORMATS)[number];

/** Gives the file's name, unless it could not be saved. */
async function save(format: Format, dark = false): Promise<string | undefined> {
  const { analysis, view } = useExplorer.getState();
  const { sides } = useComparing.getState();
  if (!analysis) return undefined;
  try {
    const { name, content } = await (await import('./file')).fileOf({ analysis, sides, view }, format, dark);
    download(name, content);
    return name;
  } catch (error) {
    notify({ kind: 'error', text: `The picture could not be saved: ${messageOf(error)}` });
    return undefined;
  }
}

/** For a menu. */
export const ExportItems = () =>
  FORMATS.map((format) => (
    <MenuItem key={format} onClick={() => save(format)}>
      Save as {format.toUpperCase()}
    </MenuItem>
  ));

export function ExportButtons() {
  const [dark, setDark] = useState(false);
  const [saved, setSaved] = useState<string>();
  return (
    <div className="row">
      {FORMATS.map((format) => (
        <button key={format} type="button" className="button" onClick={() => save(format, dark).then(setSaved)}>
          Save as {format.toUpperCase()}
        </button>
      ))}
      <label>
        <input type="checkbox" checked={dark} onChange={({ target }) => setDark(target.checked)} /> For dark slides
      </label>
      <span className="muted small" aria-live="polite">
        {saved && `Saved ${saved}.`}
      </span>
    </div>
  );
}
