import { useEffect } from 'react';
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

const LEAST_ZOOM = 0.7;

/**
 * A frame that had to scroll would take the wheel from its host, so the page shrinks until the pictures fit. Only a new
 * size of the frame lets it grow again, so it cannot flutter.
 */
function shrinkToFit(): () => void {
  const { style } = document.documentElement;
  let [zoom, frame] = [1, 0];
  function setZoom(next: number) {
    zoom = Math.max(next, LEAST_ZOOM);
    style.setProperty('--embed-zoom', String(zoom));
  }
  function fit() {
    frame = 0;
    const stage = document.querySelector('.stage');
    const lacking = stage ? stage.scrollHeight - stage.clientHeight : 0;
    if (lacking > 1) setZoom(window.innerHeight / (window.innerHeight / zoom + lacking + 2));
  }
  // The pictures are redrawn in the frame after their room changes, and must be measured after that.
  function fitSoon() {
    frame ||= requestAnimationFrame(() => {
      frame = requestAnimationFrame(fit);
    });
  }
  function afresh() {
    setZoom(1);
    fitSoon();
  }
  const observer = new MutationObserver(fitSoon);
  observer.observe(document.body, { childList: true, subtree: true });
  window.addEventListener('resize', afresh);
  afresh();
  return () => {
    observer.disconnect();
    window.removeEventListener('resize', afresh);
    cancelAnimationFrame(frame);
  };
}

export function EmbedHeader() {
  useEffect(shrinkToFit, []);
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
