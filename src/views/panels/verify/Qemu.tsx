import { useMemo } from 'react';
import type { Analysis } from '../../../core/analysis';
import type { Plug } from '../../../core/analysis/verify/plugs';
import { qemuRecipe } from '../../../core/analysis/verify/qemu';
import { formatCount } from '../../../core/base/format';
import { versionOf } from '../../../core/kernel/arch/releases';
import { differenceText, obstacleReason, omissionReason } from '../../../core/words/verify';
import { CopyButton } from '../../kit/CopyButton';
import { Prose } from '../../kit/Prose';
import { Commands } from './Commands';

const MOST_STEPS_LISTED = 32;

function Steps({ plugs }: { plugs: readonly Plug[] }) {
  const commands = plugs.flatMap(({ monitor }) => monitor ?? []);
  return (
    <>
      <div className="verify-title">
        <h4>Steps</h4>
        {commands.length > 0 && <CopyButton name="the monitor commands" text={commands.join('\n')} />}
      </div>
      {commands.length > 0 && (
        <p className="small muted">
          Give the guest a root file system, and type these into QEMU’s monitor (Ctrl+A, then C). The timeline gives
          each step’s command for the guest.
        </p>
      )}
      <ul className="stack verify-list small">
        {plugs.slice(0, MOST_STEPS_LISTED).map(({ step, monitor, omission }) => (
          <li key={step}>
            <b>Step {step}</b>
            {monitor && <Commands lines={monitor} />}
            {omission && ` is left out. ${omissionReason(omission)}`}
          </li>
        ))}
        {plugs.length > MOST_STEPS_LISTED && <li>And {formatCount(plugs.length - MOST_STEPS_LISTED)} more.</li>}
      </ul>
    </>
  );
}

export function Qemu({ analysis: { scenario, outcomes, machine } }: { analysis: Analysis }) {
  const recipe = useMemo(() => qemuRecipe({ scenario, outcomes, machine }), [scenario, outcomes, machine]);
  if ('obstacle' in recipe) {
    return (
      <p className="callout">
        <b>QEMU cannot build this machine.</b> <Prose text={obstacleReason(recipe.obstacle)} />
      </p>
    );
  }
  return (
    <>
      <div className="verify-title">
        <p className="small muted">
          Run it where you built Linux {versionOf(scenario.kernel)}. Without a root file system, it prints the boot log
          and ends.
        </p>
        <CopyButton name="the QEMU command" text={recipe.script} />
      </div>
      <Commands lines={recipe.script.split('\n')} />
      <details>
        <summary>Kernel options</summary>
        <div className="verify-title">
          <p className="small muted">Merge these into a defconfig.</p>
          <CopyButton name="the kernel options" text={recipe.options.join('\n')} />
        </div>
        <Commands lines={recipe.options} />
      </details>
      {recipe.plugs.length > 0 && <Steps plugs={recipe.plugs} />}
      <h4>What can differ</h4>
      {recipe.differences.map((difference) => (
        <p key={difference.kind} className="small">
          <Prose text={differenceText(difference)} />
        </p>
      ))}
    </>
  );
}
