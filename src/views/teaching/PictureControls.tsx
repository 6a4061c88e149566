import { useState } from 'react';
import { pictureOf } from '../../screen/pictures';
import { useExplorer } from '../../store';
import { Boundary } from '../kit/Boundary';
import { PICTURES } from '../pictures/list';

/** A lesson, a tour or an exercise takes the place of the picture's own controls, and keeps them within reach here. */
export function PictureControls({ startOpen = false }: { startOpen?: boolean }) {
  const { Side } = useExplorer(({ view }) => PICTURES[pictureOf(view)]);
  const [open, setOpen] = useState(startOpen);
  const analysis = useExplorer((store) => (open ? store.analysis : undefined));
  return (
    <details className="picture-controls" open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>The picture’s controls</summary>
      <Boundary name="The side panel">{analysis && <Side analysis={analysis} />}</Boundary>
    </details>
  );
}
