import { changeView, type DialogName, redo, undo, useExplorer } from '../../store';
import { openDialog, setEditing, useDialog, useEditing } from '../../store/dialog';
import { CompareButton } from './compare/CompareButton';
import { ModelSwitch } from './menus/ModelSwitch';
import { PresetMenu } from './menus/PresetMenu';

export function Header() {
  const dialog = useDialog();
  const editing = useEditing();
  const canUndo = useExplorer((store) => store.past.length > 0);
  const canRedo = useExplorer((store) => store.future.length > 0);
  const dialogButton = (name: DialogName, label: string) => (
    <button
      type="button"
      className="button"
      aria-expanded={dialog === name}
      onClick={() => {
        setEditing(false);
        openDialog(name);
      }}
    >
      {label}
    </button>
  );
  return (
    <header className="app-header">
      <div className="row">
        <h1>Pageframe</h1>
        <PresetMenu />
        <button type="button" className="button" aria-expanded={editing} onClick={() => setEditing(!editing)}>
          Edit machine
        </button>
        <button
          type="button"
          className="button"
          aria-label="Undo"
          title="Undo (Ctrl+Z)"
          disabled={!canUndo}
          onClick={undo}
        >
          ↶
        </button>
        <button
          type="button"
          className="button"
          aria-label="Redo"
          title="Redo (Ctrl+Shift+Z)"
          disabled={!canRedo}
          onClick={redo}
        >
          ↷
        </button>
      </div>
      <ModelSwitch>
        <CompareButton />
      </ModelSwitch>
      <div className="row">
        {dialogButton('paste', 'Paste your dmesg')}
        <button type="button" className="button" onClick={() => openDialog('lessons')}>
          Lessons
        </button>
        {dialogButton('tour', 'Tour')}
        <button type="button" className="button" data-present onClick={() => changeView({ mode: 'present' })}>
          Present
        </button>
        {dialogButton('share', 'Share')}
        <button
          type="button"
          className="button keys-button"
          aria-label="Keys"
          title="Keys (?)"
          onClick={() => openDialog('keys')}
        >
          ?
        </button>
      </div>
    </header>
  );
}
