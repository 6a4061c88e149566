import { useLayoutEffect } from 'react';
import { FEW_PARTS } from '../../../screen/parts';
import { changeView, useExplorer } from '../../../store';
import { closeDialog, openDialog, useOwnDialog } from '../../../store/dialog';
import { PartChooser } from '../../dialogs/share/PartChooser';
import { Dialog } from '../../kit/Dialog';
import { CompareButton } from '../compare/CompareButton';
import { ModelSwitch } from '../menus/ModelSwitch';
import { PresetMenu } from '../menus/PresetMenu';
import { type Fitting, useFit } from './useFit';
import { stopPresenting, usePresenterKeys } from './useKeys';
import './present.css';

/** The mode is laid out for 1024×768, and grows with the screen. */
const screenScale = () => Math.max(1, Math.min(window.innerWidth / 1024, window.innerHeight / 768));

const PANELS: Fitting = {
  selector: '.pictures, .side-panel',
  bounds: () => [1.55 * screenScale(), 1],
  overflows: (panel) => panel.scrollHeight > panel.clientHeight + 1,
};

export function PresentHeader() {
  const show = useExplorer(({ view }) => view.show ?? FEW_PARTS);
  const choosing = useOwnDialog('panels');
  usePresenterKeys();
  useFit(PANELS);
  useLayoutEffect(() => {
    const measure = () => document.documentElement.style.setProperty('--screen', String(screenScale()));
    measure();
    window.addEventListener('resize', measure);
    return () => window.removeEventListener('resize', measure);
  }, []);
  return (
    <>
      <header className="app-header">
        <h1 className="visually-hidden">Pageframe</h1>
        <PresetMenu />
        <ModelSwitch>
          <CompareButton />
        </ModelSwitch>
        <div className="row">
          <button type="button" className="button compact" onClick={() => openDialog('lessons')}>
            Lessons
          </button>
          <button type="button" className="button compact" onClick={() => openDialog('panels')}>
            Panels
          </button>
          <button type="button" className="button compact" onClick={() => openDialog('share')}>
            Share
          </button>
          <button
            type="button"
            className="button compact"
            aria-label="Stop presenting"
            title="Stop presenting (Escape)"
            onClick={stopPresenting}
          >
            ✕
          </button>
        </div>
      </header>
      {choosing && (
        <Dialog title="Panels" onClose={() => closeDialog('panels')}>
          <PartChooser parts={show} without={['models', 'actions']} onChange={(parts) => changeView({ show: parts })} />
        </Dialog>
      )}
    </>
  );
}
