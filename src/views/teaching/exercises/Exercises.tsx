import { useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { GOALS } from '../../../lessons/exercises/goals';
import type { Problem } from '../../../lessons/exercises/types';
import { changeView, useExplorer } from '../../../store';
import { classLink, enterGoal, goalKey, newSeed, problemKey, useProblemSet } from '../../../store/exercises';
import { saveProgress, useProgress } from '../../../store/progress';
import { HostedCopy } from '../../dialogs/share/HostedCopy';
import { copy } from '../../kit/CopyButton';
import { Dialog } from '../../kit/Dialog';
import { type Paper, PrintSheet } from './PrintSheet';
import { ProblemCard } from './ProblemCard';
import './exercises.css';

/** The lesson step that comes before the first problem of each kind. */
const WARM_UPS: Record<string, string> = {
  'flat-page': 'warmup-page',
  'offset-pfn': 'warmup-pfn',
  'flat-valid': 'warmup-valid',
  'flat-cost': 'warmup-cost',
  'hotplug-first': 'warmup-hotplug',
  'namespace-mem': 'warmup-namespace',
};

/**
 * The browser's own Print command always prints the problem sheet, so that the answer key is never printed by accident.
 */
function usePaper(): [Paper, (paper: Paper) => void] {
  const [paper, setPaper] = useState<Paper>('sheet');
  useEffect(() => {
    const reset = () => setPaper('sheet');
    window.addEventListener('afterprint', reset);
    return () => window.removeEventListener('afterprint', reset);
  }, []);
  const print = (wanted: Paper) => {
    flushSync(() => setPaper(wanted));
    window.print();
  };
  return [paper, print];
}

export function Exercises({ onClose }: { onClose(): void }) {
  const set = useProblemSet();
  const seed = set?.seed;
  // A link without a seed opens the set that the student last worked on, or else a new one.
  useEffect(() => {
    if (seed) saveProgress({ seed });
    else changeView({ seed: useProgress.getState().seed ?? newSeed() });
  }, [seed]);
  return set && <ProblemSet {...set} onClose={onClose} />;
}

function ProblemSet({ seed, problems, onClose }: { seed: string; problems: readonly Problem[]; onClose(): void }) {
  const current = useExplorer(({ view }) => view.problem);
  const solved = useProgress((progress) => progress.solved) ?? [];
  const [paper, print] = usePaper();
  const [sharing, setSharing] = useState(false);
  function copyLink() {
    setSharing(true);
    void copy(classLink(seed), `the link to set ${seed}`);
  }
  const renew = () => changeView({ seed: newSeed(), problem: undefined });
  const count = problems.filter((problem) => solved.includes(problemKey(seed, problem))).length;
  return (
    <Dialog title="Exercises" onClose={onClose}>
      <div className="exercises stack">
        <p>
          Set <b>{seed}</b>: {count} of {problems.length} solved. Answer in hex or decimal, and give sizes as 128M or
          128 MiB.
        </p>
        <div className="row">
          <button type="button" className="button" onClick={renew}>
            New problems
          </button>
          <button type="button" className="button" onClick={copyLink}>
            Copy link for the class
          </button>
          <button type="button" className="button" onClick={() => print('sheet')}>
            Print the sheet
          </button>
          <button type="button" className="button" onClick={() => print('key')}>
            Print the answer key
          </button>
        </div>
        {sharing && <HostedCopy />}
        <h3>Goals to reach by editing a machine</h3>
        <div className="row">
          {GOALS.map((goal) => (
            <button key={goal.id} type="button" className="button" onClick={() => enterGoal(goal)}>
              {goal.title}
              {solved.includes(goalKey(goal)) && ' ✓ reached'}
            </button>
          ))}
        </div>
        <ol aria-label="Problems">
          {problems.map((problem, index) => (
            <ProblemCard
              key={problem.id}
              seed={seed}
              problem={problem}
              number={index + 1}
              current={problem.id === current}
              warmUp={WARM_UPS[problem.id]}
            />
          ))}
        </ol>
      </div>
      <PrintSheet seed={seed} problems={problems} paper={paper} />
    </Dialog>
  );
}
