import { setShortcut, useShortcut } from '../../../store/shortcut';
import { Dialog } from '../../kit/Dialog';
import { KEYS } from './key-list';

export function KeysDialog({ onClose }: { onClose(): void }) {
  const shortcut = useShortcut();
  return (
    <Dialog title="Keys" onClose={onClose}>
      <div className="key-groups small">
        {Object.entries(KEYS).map(([place, keys]) => (
          <div key={place}>
            <h3>{place}</h3>
            <dl>
              {keys.map(([names, does]) => (
                <div key={names}>
                  <dt>
                    {names.split(' ').map((name) => (
                      <kbd key={name}>{name}</kbd>
                    ))}
                  </dt>
                  <dd>{does}</dd>
                </div>
              ))}
            </dl>
          </div>
        ))}
      </div>
      <p className="muted small">
        A picture takes its keys while it has the focus. <b>Edit machine</b> does by keyboard what dragging does. On a
        Mac, ⌘ stands for Ctrl.
      </p>
      <label className="row small">
        <input type="checkbox" checked={shortcut} onChange={({ target }) => setShortcut(target.checked)} />
        The ? key opens this list
      </label>
    </Dialog>
  );
}
