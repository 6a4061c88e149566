import { partsOf } from '../../../screen/parts';
import { withPictureOf } from '../../../screen/pictures';
import type { Screen } from '../../../screen/view';
import { useExplorer } from '../../../store';
import { urlOf } from '../../../store/address-bar';
import { Icon } from '../../kit/Icon';
import { WhatIf } from '../frame/WhatIf';
import { ModelSwitch } from '../menus/ModelSwitch';
import './present.css';

const fullUrl = ({ scenario, view }: Screen) =>
  urlOf({
    scenario,
    view: withPictureOf(view, { ...view, mode: undefined, show: view.lesson ? view.show : undefined }),
  });

export function EmbedHeader() {
  const url = useExplorer(fullUrl);
  // Where there are tabs, the warning stands beside them.
  const problems = useExplorer(({ view, analysis }) => partsOf(view) && analysis?.machine.problems);
  return (
    <header className="app-header">
      <h1 className="visually-hidden">Pageframe</h1>
      <ModelSwitch />
      <span className="muted small zoom-hint">Ctrl+scroll or pinch to zoom</span>
      {problems && <WhatIf problems={problems} />}
      <a href={url} target="_blank" rel="noopener">
        <span className="wide-word">Open in</span> Pageframe <Icon name="outside" />
      </a>
    </header>
  );
}
