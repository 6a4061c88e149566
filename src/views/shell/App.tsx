import { useExplorer } from '../../store';
import { FileDrop } from '../dialogs/paste/FileDrop';
import { Boundary } from '../kit/Boundary';
import { lazily } from '../kit/lazily';
import { Explorer } from './Explorer';
import { Header } from './Header';
import { Access } from './keys/Access';
import { NoticeBar } from './NoticeBar';
import { Overlays } from './Overlays';
import './app.css';

const Presenter = lazily(async () => (await import('./present/Presenter')).Presenter);
const EmbedHeader = lazily(async () => (await import('./present/EmbedHeader')).EmbedHeader);

export function App() {
  const mode = useExplorer(({ view }) => view.mode);
  return (
    <div className="app" data-mode={mode}>
      <Access />
      <Boundary name="The header">{mode === 'embed' ? <EmbedHeader /> : <Header />}</Boundary>
      <Boundary name="Presenter mode">{mode === 'present' && <Presenter />}</Boundary>
      <Explorer />
      <Overlays />
      {mode !== 'embed' && <FileDrop />}
      <NoticeBar />
    </div>
  );
}
