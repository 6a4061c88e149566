// The open lesson step, and the moves through the course. They are loaded on demand, with the lessons.
import { create } from 'zustand';
import { same } from '../core/base/same';
import { analysisOf, neighbourOf, PLACES, type Place, placeOf, sceneOf, screenOf } from '../lessons/course';
import { objectionTo } from '../lessons/course/things';
import type { Thing } from '../screen/guide';
import type { Screen } from '../screen/view';
import { changeView, derivedFromView, open, useExplorer } from '.';

/** The open lesson step, with its own machine and scene before and after the answer. It is undefined for an unknown step. */
export const useLessonStep = derivedFromView('lesson', (id) => {
  const place = placeOf(id);
  if (!place) return undefined;
  const { step } = place;
  const scenes = { before: sceneOf(step, false), after: sceneOf(step, true) };
  return { place, scenes, before: analysisOf(step, false), after: analysisOf(step, true) };
});

interface Attention {
  /** The thing that the pointer is over, in the text or in the picture, as the text writes it. */
  lit?: string;
  /** What is wrong with the last click. */
  objection?: string;
  /** The student gave the answer, and was not shown it. */
  answered?: boolean;
  /** The screen is no longer the one that the step's question is about. */
  strayed?: boolean;
}

export const useAttention = create<Attention>(() => ({}));

export const light = (lit: string | undefined): void => useAttention.setState({ lit });

const forget = () => useAttention.setState({ lit: undefined, objection: undefined, answered: undefined });

// A link or undo can change the step too.
useLessonStep.subscribe(forget);

export function enterLesson(place: Place, revealed = false): void {
  forget();
  open(screenOf(place, revealed));
}

export const startLessonAt = (id: string | undefined): void => enterLesson(placeOf(id ?? '') ?? (PLACES[0] as Place));

/** Leaving a lesson keeps its machine and its picture on screen. */
export const leaveLesson = (): void => changeView({ lesson: undefined, revealed: undefined });

/** Going forwards reveals a step's answer before it moves on, and going back hides the answer first. */
export function turnLesson(direction: 1 | -1): void {
  const { revealed } = useExplorer.getState().view;
  const place = useLessonStep.getState()?.place;
  if (!place) return;
  const forwards = direction === 1;
  if (forwards ? place.step.ask && !revealed : revealed) enterLesson(place, forwards);
  else {
    const next = neighbourOf(place, direction);
    if (next) enterLesson(next);
  }
}

/** Takes the things under a click as the answer to the open step's question. */
export function answerWith(clicked: readonly Thing[]): void {
  const shown = useLessonStep.getState();
  const ask = shown?.place.step.ask;
  if (!shown || ask?.kind !== 'click') return;
  const objection = objectionTo(clicked, ask, shown.before);
  if (!objection) enterLesson(shown.place, true);
  useAttention.setState({ objection, answered: !objection });
}

let guiding = false;

/** Keeps the step's guide and pointer on the picture for as long as they are true of it. */
function follow({ scenario, view }: Screen): void {
  const shown = useLessonStep.getState();
  if (!shown && !guiding) return;
  guiding = shown !== undefined;
  if (shown && view.picture === undefined) {
    // A link from before there were pictures holds a scene that the step no longer describes, so Undo keeps that one.
    const screen = screenOf(shown.place, view.revealed);
    const linked = { scenario, view: { ...view, lesson: undefined, revealed: undefined } };
    useExplorer.setState(({ past }) => ({
      scenario: screen.scenario,
      view: { ...screen.view, mode: view.mode },
      past: [...past, linked],
      notice: { kind: 'info', text: 'This step has a new picture. Undo shows the machine that the link holds.' },
    }));
    return;
  }
  const scene = shown?.scenes[view.revealed ? 'after' : 'before'];
  const inTask = shown?.place.step.ask?.kind === 'task';
  const onPicture = scene?.view.picture === view.picture && !view.compare;
  const onMachine = scene !== undefined && same(scene.scenario, scenario) && scene.view.step === view.step;
  // A task changes the machine, so its guide has to outlast that.
  const guide = onPicture && (onMachine || (inTask && !view.revealed) || isSolved()) ? scene : undefined;
  const pointer = onPicture && onMachine ? scene?.point : undefined;
  useAttention.setState({ strayed: shown && !guide });
  const now = useExplorer.getState();
  if (now.guide !== guide || now.pointer !== pointer) useExplorer.setState({ guide, pointer });
}

/** The screen with which the student solved the open task. */
let solution: Screen | undefined;

function isSolved(): boolean {
  const { scenario, view } = useExplorer.getState();
  return solution?.scenario === scenario && solution.view.step === view.step && solution.view.lesson === view.lesson;
}

/** Reveals the answer to a task, and keeps the machine as the student has made it. */
export function finishTask(): void {
  const { scenario, view } = useExplorer.getState();
  solution = { scenario, view };
  useAttention.setState({ answered: true });
  changeView({ revealed: true });
}

useExplorer.subscribe((now, before) => {
  if (now.view !== before.view || now.scenario !== before.scenario) follow(now);
});
follow(useExplorer.getState());
