import type { ReactNode } from 'react';
import { MODEL_LABELS, MODELS } from '../../../core/scenario/types';
import { editOrNotify, useExplorer } from '../../../store';
import { Choices } from '../../kit/forms/Choices';
import { PartBox } from '../../kit/PartBox';

const MODEL_OPTIONS = MODELS.map((model) => [model, MODEL_LABELS[model]] as const);

export function ModelSwitch({ children }: { children?: ReactNode }) {
  const scenario = useExplorer((store) => store.scenario);
  return (
    <PartBox part="models">
      <div className="row">
        <Choices
          label="Memory model"
          options={MODEL_OPTIONS}
          value={scenario.kernel.model}
          onChange={(model) => editOrNotify({ ...scenario, kernel: { ...scenario.kernel, model } })}
        />
        {children}
      </div>
    </PartBox>
  );
}
