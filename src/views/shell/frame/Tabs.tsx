import { memo, type ReactNode } from 'react';
import { picturesOf } from '../../../screen/pictures';
import { PICTURE_IDS, type PictureId } from '../../../screen/view';
import { useExplorer } from '../../../store';
import { showPicture } from '../../../store/frame';
import { PICTURES } from '../../pictures/list';

const Tab = memo(function Tab({ id }: { id: PictureId }) {
  const open = useExplorer(({ view }) => picturesOf(view).includes(id));
  const { title } = PICTURES[id];
  return (
    <button type="button" aria-pressed={open} data-title={title} onClick={() => showPicture(id)}>
      {title}
    </button>
  );
});

/** The row that chooses the picture. Its children stand at the right. */
export function Tabs({ children }: { children?: ReactNode }) {
  return (
    <div className="tab-row">
      <fieldset className="tabs" aria-label="Picture">
        {PICTURE_IDS.map((id) => (
          <Tab key={id} id={id} />
        ))}
      </fieldset>
      {children}
    </div>
  );
}
