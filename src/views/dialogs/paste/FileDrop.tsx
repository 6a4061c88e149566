import { useEffect, useState } from 'react';
import { messageOf } from '../../../core/base/errors';
import { notify } from '../../../store';
import { openFile } from './files';
import './paste.css';

function take([file, ...others]: File[]) {
  if (others.length > 0) return notify({ kind: 'error', text: 'Drop one file at a time.' });
  if (file) openFile(file).catch((error) => notify({ kind: 'error', text: `${file.name}: ${messageOf(error)}` }));
}

export function FileDrop() {
  const [over, setOver] = useState(false);
  useEffect(() => {
    // The depth is counted because each element that the pointer crosses fires its own enter and leave events.
    let depth = 0;
    function onDrag(event: DragEvent) {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      if (event.type === 'dragenter') depth++;
      if (event.type === 'dragleave') depth = Math.max(0, depth - 1);
      if (event.type === 'drop') {
        depth = 0;
        take([...event.dataTransfer.files]);
      }
      setOver(depth > 0);
    }
    const listening = new AbortController();
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, onDrag, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return (
    over && <div className="drop-overlay">Drop a boot log, a memory map, a .config, a scenario.json or a tour.json</div>
  );
}
