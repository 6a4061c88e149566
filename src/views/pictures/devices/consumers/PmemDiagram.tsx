import { pageToUse } from '../../../../core/analysis/device-use';
import { pmemScene } from './pmem-scene';
import { SceneView } from './SceneView';
import { StepButton } from './StepButton';
import { type DiagramProps, UseFrame } from './UseFrame';

export function PmemDiagram({ analysis, device }: DiagramProps) {
  const pfn = pageToUse(analysis.machine, device, analysis.trace?.pfn);
  return (
    <UseFrame analysis={analysis} device={device} label="Use persistent memory">
      <div className="row">
        <StepButton analysis={analysis} step={{ op: 'read', pfn, via: 'pageCache' }}>
          Read through the page cache
        </StepButton>
        <StepButton analysis={analysis} step={{ op: 'read', pfn, via: 'dax' }}>
          Direct I/O into a DAX mapping
        </StepButton>
      </div>
      <SceneView layOut={(width) => pmemScene(analysis.machine, device, pfn, width)} />
    </UseFrame>
  );
}
