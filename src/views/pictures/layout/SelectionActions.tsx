import { useState } from 'react';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { orNotify } from '../../../store';
import { addStep } from '../../../store/timeline';
import { Prose } from '../../kit/Prose';

/** The steps that can follow the position in view, at the selected PFN. */
export function SelectionActions({ analysis: { scenario, machine, offers } }: { analysis: WordedAnalysis }) {
  const { position } = machine;
  const [wholeRun, setWholeRun] = useState(false);
  const here = wholeRun ? offers?.wholeRun : offers?.alone;
  const hint =
    position < 0 ? 'Memory can be plugged once boot is complete.' : 'Select a block, a gap or a device to change it.';
  return (
    <fieldset className="selection-actions row small" aria-label="Steps at the selection">
      <p className="muted">{here ? <Prose text={`Selected: ${here.placeName}.`} /> : hint}</p>
      {here?.steps.map((step, index) => (
        <button
          key={index}
          type="button"
          className="button compact"
          onClick={() => orNotify(addStep(scenario, position, step))}
        >
          {here.labels[index]}
        </button>
      ))}
      {here?.run && (
        <label className="row">
          <input type="checkbox" checked={wholeRun} onChange={({ target }) => setWholeRun(target.checked)} />
          all of {here.runName}
        </label>
      )}
    </fieldset>
  );
}
