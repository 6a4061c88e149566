import type { ComponentType } from 'react';
import type { Page } from '../../screen/view';
import { changeView, useExplorer } from '../../store';
import { closeTool, type Tool, useTool } from '../../store/dialog';
import { Boundary } from '../kit/Boundary';
import { lazily } from '../kit/lazily';

type Overlay = ComponentType<{ onClose(): void }>;

const TOOLS: Partial<Record<Tool, Overlay>> = {
  paste: lazily(async () => (await import('../dialogs/paste/PasteDialog')).PasteDialog),
  tour: lazily(async () => (await import('../teaching/tour/TourDialog')).TourDialog),
  share: lazily(async () => (await import('../dialogs/share/ShareDialog')).ShareDialog),
};

const PAGES: Partial<Record<Page, Overlay>> = {
  lessons: lazily(async () => (await import('../teaching/lesson/LessonList')).LessonList),
  glossary: lazily(async () => (await import('../teaching/lesson/Glossary')).Glossary),
  exercises: lazily(async () => (await import('../teaching/exercises/Exercises')).Exercises),
};

const closePage = () => changeView({ page: undefined });

/** Whatever is open over the explorer. Each loads when it is first asked for. */
export function Overlays() {
  const ToolOverlay = useTool((tool) => tool && TOOLS[tool]);
  const PageOverlay = useExplorer(({ view }) => view.page && PAGES[view.page]);
  return (
    <Boundary name="This dialog">
      {PageOverlay && <PageOverlay onClose={closePage} />}
      {ToolOverlay && <ToolOverlay onClose={closeTool} />}
    </Boundary>
  );
}
