import { useExplorer } from '../../store';
import { FileDrop } from '../dialogs/paste/FileDrop';
import { Boundary } from '../kit/Boundary';
import { lazily } from '../kit/lazily';
import { PartBox } from '../kit/PartBox';
import { Timeline } from '../panels/timeline/Timeline';
import { Explorer } from './Explorer';
import { Header } from './Header';
import { Access } from './keys/Access';
import { NoticeBar } from './NoticeBar';
import { Overlays } from './Overlays';
import './app.css';

const Compare = lazily(async () => (await import('./compare/Compare')).Compare);
const LessonBar = lazily(async () => (await import('../teaching/lesson/LessonBar')).LessonBar);
const ExerciseBar = lazily(async () => (await import('../teaching/exercises/ExerciseBar')).ExerciseBar);
const TourBar = lazily(async () => (await import('../teaching/tour/TourBar')).TourBar);
const HEADERS = {
  present: lazily(async () => (await import('./present/PresentHeader')).PresentHeader),
  embed: lazily(async () => (await import('./present/EmbedHeader')).EmbedHeader),
};

/** Apart from the rest, which a new analysis need not redraw. */
function Panels() {
  const analysis = useExplorer((store) => store.analysis);
  const variant = useExplorer(({ view }) => view.compare);
  return (
    analysis && (
      <>
        <Boundary name="The explorer" fallback={<main className="explorer" />}>
          {variant ? <Compare analysis={analysis} variant={variant} /> : <Explorer analysis={analysis} />}
        </Boundary>

        <PartBox part="timeline">
          <Timeline analysis={analysis} />
        </PartBox>
      </>
    )
  );
}

export function App() {
  const lesson = useExplorer(({ view }) => view.lesson);
  const _variant = useExplorer(({ view }) => view.compare);
  const mode = useExplorer(({ view }) => view.mode);
  const tour = useExplorer(({ view }) => view.tour);
  const Top = mode ? HEADERS[mode] : Header;
  const exercise = useExplorer(({ view }) => view.goal ?? view.problem);
  return (
    <div className="app" data-mode={mode}>
      <Access />
      <Boundary name="The header">
        <Top />
      </Boundary>
      <Boundary name="This step">
        {lesson ? <LessonBar /> : tour ? <TourBar tour={tour} /> : exercise && <ExerciseBar />}
      </Boundary>
      <Panels />
      <Overlays />
      {mode !== 'embed' && <FileDrop />}
      <NoticeBar />
    </div>
  );
}
