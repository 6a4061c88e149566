import { residenceOf } from '../../../../core/analysis/device-use';
import { formatCount } from '../../../../core/base/format';
import { usedPage } from '../../../../core/mm/references';
import type { Call } from '../../../../core/steps/use';
import { exampleRamPage } from '../../../../core/steps/used-pages';
import { Term } from '../../../kit/Term';
import { hmmScene } from './hmm-scene';
import { SceneView } from './SceneView';
import { StepButton } from './StepButton';
import { type DiagramProps, UseFrame } from './UseFrame';

const SECONDS_APART = 0.35;

function Calls({ calls }: { calls: readonly Call[] }) {
  return (
    <ol className="consumers-calls" aria-label="Calls in order, with the GPU page's count">
      {calls.map(({ name, count, callback }, index) => (
        <li key={name} data-callback={callback} style={{ animationDelay: `${index * SECONDS_APART}s` }}>
          <Term name={name}>
            <code>{name}</code>
          </Term>
          <span>
            {callback && 'callback, '}count {formatCount(count)}
          </span>
        </li>
      ))}
    </ol>
  );
}

export function HmmDiagram({ analysis, device }: DiagramProps) {
  const { machine } = analysis;
  const { config, state } = machine;
  const residence = residenceOf(machine, device, analysis.trace?.pfn);
  const { ram, gpu, onGpu, move } = residence;
  const pfn = onGpu ? gpu : ram;
  const next = onGpu ? exampleRamPage(config, state) : ram;
  const start = device.start * config.pageSize;
  const known = pfn !== undefined;
  const pin = (longterm: boolean) => (known ? { op: 'pin' as const, pfn, longterm, p2pdma: false } : undefined);
  return (
    <UseFrame analysis={analysis} device={device} label="Use GPU memory">
      <div className="row">
        <StepButton
          analysis={analysis}
          step={next === undefined ? undefined : { op: 'migrate', pfn: next, device: start }}
        >
          {onGpu ? 'Migrate another' : 'Migrate to the GPU'}
        </StepButton>
        <StepButton analysis={analysis} step={known ? { op: 'touch', pfn } : undefined}>
          Touch from the CPU
        </StepButton>
        <StepButton analysis={analysis} step={pin(false)}>
          Pin
        </StepButton>
        {device.type === 'coherent' && (
          <StepButton analysis={analysis} step={pin(true)}>
            Pin long-term
          </StepButton>
        )}
        <StepButton analysis={analysis} step={known && usedPage(state, pfn)?.pins ? { op: 'unpin', pfn } : undefined}>
          Unpin
        </StepButton>
        <span className="mark">example pages</span>
      </div>
      <SceneView layOut={(width) => hmmScene(machine, device, residence, width)} />
      {move ? (
        <Calls key={machine.position} calls={move.calls} />
      ) : (
        <p className="consumers-idle muted">
          {onGpu
            ? `${device.type === 'private' ? 'A touch' : 'A long-term pin'} brings the page back to RAM.`
            : 'Migrate the page to see the calls that move it.'}
        </p>
      )}
    </UseFrame>
  );
}
