import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './views/kit/theme.css';
import './views/kit/controls.css';
import './views/kit/panels.css';
import { followAddressBar } from './store/address-bar';
import { followWithAnalysis } from './store/analysis';
import { PALETTE } from './views/drawing/palette';
import { App } from './views/shell/App';

for (const [name, [light, dark]] of Object.entries(PALETTE)) {
  document.documentElement.style.setProperty(`--${name}`, `light-dark(${light}, ${dark})`);
}
followAddressBar();
followWithAnalysis();
// A render that failed and then succeeded on React's second try has not failed for the user.
createRoot(document.getElementById('root') as HTMLElement, { onRecoverableError: console.warn }).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
