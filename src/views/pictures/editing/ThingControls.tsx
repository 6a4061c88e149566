// The controls of the thing that is held. They stand under it, so that they hide nothing of the picture.
import type { ComponentProps } from 'react';
import { clip, contains, lengthOf, type Range, toUnits } from '../../../core/base/runs';
import { alignDown, clamp, log2, max, type PhysAddr, pow2 } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import { blockSize } from '../../../core/kernel/sizes';
import { isNamespace } from '../../../core/mm/namespace';
import { changeBank, punchHole, splitBank } from '../../../core/scenario/banks';
import { MAX_NODES_SHIFT } from '../../../core/scenario/flaws';
import { splitPoint } from '../../../core/scenario/kernel';
import { nodesOf } from '../../../core/scenario/nodes';
import { changeStep } from '../../../core/scenario/steps';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { isToy } from '../../../core/words/numbers';
import { editOrNotify, orNotify } from '../../../store';
import { addStep } from '../../../store/timeline';
import { Select } from '../../kit/forms/Select';
import { nameOf, type Thing } from './things';

const Button = (props: ComponentProps<'button'>) => <button type="button" className="button" {...props} />;

/** A round piece, about one `share` of the bank, at `near` but with RAM left on both sides. */
function pieceOf(config: Config, bank: Range, near: PhysAddr, share: bigint): Range<PhysAddr> | undefined {
  const size = max(pow2(log2(lengthOf(bank))) / share, config.pageSize);
  const [first, last] = [alignDown(bank.start, size) + size, alignDown(bank.end - 1n, size) - size];
  const start = clamp(alignDown(near, size), first, last);
  return first <= last ? { start, end: start + size } : undefined;
}

interface Props {
  analysis: WordedAnalysis;
  thing: Thing;
}

/** Both act at the selected frame if it is in the bank, and otherwise in its middle. */
function BankControls({ analysis: { scenario, machine, trace }, thing }: Props) {
  const { config } = machine;
  const near = trace && contains(thing, trace.address) ? trace.address : (thing.start + thing.end) / 2n;
  const hole = pieceOf(config, thing, near, 8n);
  const cut =
    (isToy(config) ? pieceOf(config, thing, near, 64n) : hole)?.start ?? splitPoint(thing, scenario.kernel.pageSize);
  return (
    <>
      <Button disabled={cut === undefined} onClick={() => cut !== undefined && editOrNotify(splitBank(scenario, cut))}>
        Split
      </Button>
      <Button disabled={!hole} onClick={() => hole && editOrNotify(punchHole(scenario, hole))}>
        Punch a hole
      </Button>
    </>
  );
}

function PlugControls({ analysis: { scenario, machine, outcomes }, thing }: Props) {
  const { plug, index } = thing;
  if (plug?.op === 'mapDevice' && isNamespace(plug)) {
    const onDevice = plug.map === 'dev';
    return (
      <Button
        aria-pressed={onDevice}
        aria-label="Struct pages on the device (map=dev)"
        onClick={() => editOrNotify(changeStep(scenario, index, { ...plug, map: onDevice ? 'mem' : 'dev' }))}
      >
        <span className="if-roomy">Struct pages on the device</span> <code>map=dev</code>
      </Button>
    );
  }
  if (plug?.op !== 'add' || outcomes[index]?.result !== 'ok') return null;
  const { config, state, position } = machine;
  const online = clip(state.blocks, toUnits(thing, blockSize(config))).every((run) => run.online);
  const extent = { start: plug.start, size: plug.size };
  const step = online ? ({ op: 'offline', ...extent } as const) : ({ op: 'online', ...extent, zone: 'auto' } as const);
  return <Button onClick={() => orNotify(addStep(scenario, position, step))}>{online ? 'Offline' : 'Online'}</Button>;
}

export function ThingControls({ onDelete, ...props }: Props & { onDelete(): void }) {
  const { analysis, thing } = props;
  const { scenario, machine } = analysis;
  const { plug, index } = thing;
  const used = nodesOf([...scenario.memory, ...scenario.steps]);
  const unused = Math.min(Math.max(...used) + 1, 2 ** MAX_NODES_SHIFT - 1);
  const nodes = [...new Set([0, ...used, unused])].sort((a, b) => a - b);
  const onNode = (node: number) =>
    editOrNotify(plug ? changeStep(scenario, index, { ...plug, node }) : changeBank(scenario, index, { node }));
  return (
    <fieldset className="thing-controls" aria-label={`Change ${nameOf(machine.config, thing)}`}>
      {plug ? <PlugControls {...props} /> : <BankControls {...props} />}
      <Select name="Node" value={thing.node} options={nodes} format={(node) => `Node ${node}`} onChange={onNode} />
      <Button disabled={!plug && scenario.memory.length === 1} onClick={onDelete}>
        Delete
      </Button>
    </fieldset>
  );
}
