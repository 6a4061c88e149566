import type { ReactNode } from 'react';
import type { Analysis } from '../../../../core/analysis';
import { pagemapReferences } from '../../../../core/mm/references';
import type { Device } from '../../../../core/mm/state';
import { PagemapCount } from './Counts';
import { StepButton } from './StepButton';
import './consumers.css';

export interface DiagramProps {
  analysis: Analysis;
  device: Device;
}

/** What every diagram ends with: who holds the device, and the unmap that may have to wait for them. */
export function UseFrame({ analysis, device, label, children }: DiagramProps & { label: string; children: ReactNode }) {
  const { config, state } = analysis.machine;
  return (
    <fieldset className="consumers" aria-label={label}>
      {children}
      <div className="title-row">
        <PagemapCount pagemap={pagemapReferences(state, device)} />
        <StepButton
          analysis={analysis}
          step={device.dying ? undefined : { op: 'unmapDevice', start: device.start * config.pageSize }}
        >
          Unmap the device
        </StepButton>
      </div>
    </fieldset>
  );
}
