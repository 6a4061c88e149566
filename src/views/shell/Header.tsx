import { changeView, redo, undo, useExplorer } from '../../store';
import { closeTool, openTool, type Tool, useTool } from '../../store/dialog';
import { CompareButton } from './compare/CompareButton';
import { KeysButton } from './keys/KeysButton';
import { ModelSwitch } from './menus/ModelSwitch';
import { PresetMenu } from './menus/PresetMenu';

export function Header() {
  const tool = useTool();
  const canUndo = useExplorer((store) => store.past.length > 0);
  const canRedo = useExplorer((store) => store.future.length > 0);
  const toolButton = (name: Tool, label: string) => (
    <button
      type="button"
      className="button"
      aria-expanded={tool === name}
      onClick={() => (tool === name ? closeTool() : openTool(name))}
    >
      {label}
    </button>
  );
  return (
    <header className="app-header">
      <div className="row">
        <h1>Pageframe</h1>
        <PresetMenu />
        {toolButton('editor', 'Edit machine')}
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
        {toolButton('paste', 'Paste your dmesg')}
        <button type="button" className="button" onClick={() => changeView({ page: 'lessons' })}>
          Lessons
        </button>
        {toolButton('tour', 'Tour')}
        <button type="button" className="button" data-present onClick={() => changeView({ mode: 'present' })}>
          Present
        </button>
        {toolButton('share', 'Share')}
        <KeysButton />
      </div>
    </header>
  );
}
