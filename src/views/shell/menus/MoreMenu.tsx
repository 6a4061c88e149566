import type { Compared } from '../../../core/scenario/variant';
import { pictureOf } from '../../../screen/pictures';
import { changeView, redo, undo, useExplorer } from '../../../store';
import { openDialog } from '../../../store/dialog';
import { showVerify, startPresenting, stopPresenting } from '../../../store/frame';
import { switchTheme, useTheme } from '../../../store/theme';
import { ExportItems } from '../../export/ExportButtons';
import { Icon } from '../../kit/Icon';
import { Menu, MenuItem } from '../../kit/Popover';
import { PICTURES } from '../../pictures/list';
import { LearnItems } from './LearnMenu';

const compareWith = (compare: Compared | undefined) => changeView({ compare, comparedPfn: undefined });

function compareWithAnother() {
  compareWith({ model: useExplorer.getState().scenario.kernel.model === 'classic' ? 'vmemmap' : 'classic' });
}

function Items() {
  const view = useExplorer((store) => store.view);
  const canUndo = useExplorer((store) => store.past.length > 0);
  const canRedo = useExplorer((store) => store.future.length > 0);
  const theme = useTheme();
  const presenting = view.mode === 'present';
  return (
    <>
      <div className="narrow-only">
        <LearnItems />
        <hr />
        <MenuItem onClick={presenting ? stopPresenting : startPresenting}>
          {presenting ? 'Stop presenting' : 'Present'}
        </MenuItem>
        <MenuItem onClick={() => openDialog('share')}>Share</MenuItem>
      </div>
      <MenuItem className={presenting ? undefined : 'unless-roomy'} onClick={() => openDialog('paste')}>
        Paste your dmesg
      </MenuItem>
      {view.compare !== 'all' && <MenuItem onClick={() => compareWith('all')}>Compare all three models</MenuItem>}
      {typeof view.compare !== 'object' && <MenuItem onClick={compareWithAnother}>Compare two kernels</MenuItem>}
      {view.compare && <MenuItem onClick={() => compareWith(undefined)}>Stop comparing</MenuItem>}
      <MenuItem onClick={() => openDialog('tour')}>Tour</MenuItem>
      <MenuItem onClick={() => showVerify(true)}>Check on a real kernel</MenuItem>
      <hr />
      <MenuItem onClick={() => openDialog('picture-text')}>{PICTURES[pictureOf(view)].title} as text</MenuItem>
      <ExportItems />
      <hr />
      <MenuItem aside="Ctrl+Z" disabled={!canUndo} onClick={undo}>
        Undo
      </MenuItem>
      <MenuItem aside="Ctrl+Shift+Z" disabled={!canRedo} onClick={redo}>
        Redo
      </MenuItem>
      <hr />
      <MenuItem onClick={switchTheme}>{theme === 'dark' ? 'Light theme' : 'Dark theme'}</MenuItem>
      <MenuItem aside="?" onClick={() => openDialog('keys')}>
        Keys
      </MenuItem>
    </>
  );
}

const BUTTON = {
  id: 'more-menu',
  className: 'button icon-button quiet',
  'aria-label': 'More',
  title: 'More',
  children: <Icon name="more" />,
};

export function MoreMenu() {
  return (
    <Menu name="More" width={250} toLeft button={BUTTON}>
      <Items />
    </Menu>
  );
}
