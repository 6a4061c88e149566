import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './views/kit/theme.css';
import './views/kit/controls.css';
import './views/kit/panels.css';
import { followAddressBar } from './store/address-bar';
import { followWithAnalysis } from './store/analysis';
import { takeTurnsInDrags } from './store/turns';
import { App } from './views/shell/App';

followAddressBar();
followWithAnalysis();
takeTurnsInDrags();
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
