import { undo, useExplorer } from '../../store';
import { openDialog } from '../../store/dialog';
import { startPresenting, stopPresenting } from '../../store/frame';
import { switchTheme, useTheme } from '../../store/theme';
import { IconButton } from '../kit/Icon';
import { LearnMenu } from './menus/LearnMenu';
import { MachineMenu } from './menus/MachineMenu';
import { ModelSwitch } from './menus/ModelSwitch';
import { MoreMenu } from './menus/MoreMenu';

/** One row. The buttons that a narrower screen has no room for move into the last menu. */
export function Header() {
  const presenting = useExplorer(({ view }) => view.mode === 'present');
  const canUndo = useExplorer((store) => store.past.length > 0);
  const theme = useTheme();
  return (
    <header className="app-header">
      <div className="header-start">
        <div className="brand">
          <h1>Pageframe</h1>
          <p className="muted long">How Linux keeps track of physical memory</p>
          <p className="muted short">Linux’s physical memory</p>
        </div>
        <MachineMenu />
        <span className="wide-only">{canUndo && <IconButton quiet icon="undo" label="Undo" onClick={undo} />}</span>
      </div>
      <ModelSwitch />
      <div className="header-end">
        <span className="wide-only">
          <LearnMenu />
          {!presenting && (
            <button type="button" className="button quiet roomy-only" onClick={() => openDialog('paste')}>
              Paste your dmesg
            </button>
          )}
          {presenting && (
            <IconButton
              quiet
              icon="theme"
              label={theme === 'dark' ? 'Light theme' : 'Dark theme'}
              onClick={switchTheme}
            />
          )}
          <button type="button" className="button quiet" onClick={presenting ? stopPresenting : startPresenting}>
            {presenting ? 'Stop presenting' : 'Present'}
          </button>
          <button type="button" className="button quiet" onClick={() => openDialog('share')}>
            Share
          </button>
        </span>
        <MoreMenu />
      </div>
    </header>
  );
}
