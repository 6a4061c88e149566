import { useState } from 'react';
import { pageToUse } from '../../../../core/analysis/device-use';
import { contains } from '../../../../core/base/runs';
import type { Fabric } from '../../../../core/steps/p2pdma';
import { Choices } from '../../../kit/forms/Choices';
import { p2pdmaScene } from './p2pdma-scene';
import { SceneView } from './SceneView';
import { StepButton } from './StepButton';
import { type DiagramProps, UseFrame } from './UseFrame';

const TOPOLOGIES = [
  ['switch', 'One switch'],
  ['hostBridge', 'Two root ports'],
] as const;

const FLAGS = [
  ['acs', 'ACS redirect'],
  ['knownBridge', 'Known host bridge'],
] as const;

const PLAIN: Fabric = { topology: 'switch', acs: false, knownBridge: false };

export function P2pdmaDiagram({ analysis, device }: DiagramProps) {
  const { machine, scenario } = analysis;
  const { position, outcome } = machine;
  // Settings not yet tried belong to the place on the timeline where they were made.
  const [draft, setDraft] = useState<Fabric & { position: number }>();
  if (draft && draft.position !== position) setDraft(undefined);
  const last = scenario.steps
    .slice(0, position)
    .filter((step) => step.op === 'dma')
    .findLast((step) => contains(device, step.pfn));
  const { topology, acs, knownBridge } = draft ?? last ?? PLAIN;
  const fabric = { topology, acs, knownBridge };
  const change = (to: Partial<Fabric>) => setDraft({ ...fabric, ...to, position });
  const done = !draft && outcome.use?.kind === 'dma' && contains(device, outcome.use.pfn);
  const pfn = pageToUse(machine, device, analysis.trace?.pfn);
  return (
    <UseFrame analysis={analysis} device={device} label="Use a p2pdma BAR">
      <div className="row">
        <Choices
          compact
          label="Topology"
          options={TOPOLOGIES}
          value={topology}
          onChange={(to) => change({ topology: to })}
        />
        {FLAGS.map(([flag, text]) => (
          <label key={flag} className="consumers-flag">
            <input type="checkbox" checked={fabric[flag]} onChange={() => change({ [flag]: !fabric[flag] })} />
            {text}
          </label>
        ))}
        <StepButton analysis={analysis} step={{ op: 'dma', pfn, ...fabric }}>
          Transfer
        </StepButton>
      </div>
      <SceneView layOut={(width) => p2pdmaScene(machine, fabric, pfn, done, width)} />
    </UseFrame>
  );
}
