import { MODEL_LABELS, MODELS } from '../../../core/scenario/types';
import { editOrNotify, useExplorer } from '../../../store';
import { Choices } from '../../kit/forms/Choices';
import { PartBox } from '../../kit/PartBox';

/** A phone shows only a name's first word. */
const MODEL_OPTIONS = MODELS.map((model) => {
  const [first, second] = MODEL_LABELS[model].split(' ');
  const label = (
    <>
      {first} {second && <span className="wide-word">{second}</span>}
    </>
  );
  return [model, label] as const;
});

export function ModelSwitch() {
  const scenario = useExplorer((store) => store.scenario);
  return (
    <PartBox part="models">
      <Choices
        label="Memory model"
        options={MODEL_OPTIONS}
        value={scenario.kernel.model}
        onChange={(model) => editOrNotify({ ...scenario, kernel: { ...scenario.kernel, model } })}
      />
    </PartBox>
  );
}
