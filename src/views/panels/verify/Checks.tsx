import { useState } from 'react';
import type { Analysis } from '../../../core/analysis';
import { checksFor, type Debugger } from '../../../core/analysis/verify/checks';
import { hex } from '../../../core/base/format';
import { withoutMarkup } from '../../../core/base/prose';
import { checkTitle, meaningText } from '../../../core/words/verify';
import { CopyButton } from '../../kit/CopyButton';
import { Choices } from '../../kit/forms/Choices';
import { Prose } from '../../kit/Prose';
import { Commands } from './Commands';

const DEBUGGERS = [
  ['drgn', 'drgn'],
  ['crash', 'crash'],
] as const;

function whyNone({ machine, trace }: Analysis): string {
  if (machine.config.arch === 'toy') return 'The toy is made up, so there is no kernel to ask.';
  if (machine.problems.length > 0) return 'This is a what-if that Linux would not run, so there is no kernel to ask.';
  if (machine.position < 0) return 'These debuggers need a kernel that has booted. Go to the end of boot, or later.';
  if (!trace) return 'Select a page frame to get the commands that print its values.';
  return 'Its [[section]] would lie past the end of `mem_section`, so `pfn_valid` is false without reading anything.';
}

export function Checks({ analysis }: { analysis: Analysis }) {
  const [tool, setTool] = useState<Debugger>('drgn');
  const { machine, trace } = analysis;
  const real = trace && machine.position >= 0 && machine.problems.length === 0;
  const checks = real ? checksFor(machine.config, machine.state, trace.pfn) : [];
  if (!trace || checks.length === 0) {
    return (
      <p className="muted">
        <Prose text={whyNone(analysis)} />
      </p>
    );
  }
  return (
    <>
      <div className="verify-title">
        <Choices<Debugger> label="Debugger" compact options={DEBUGGERS} value={tool} onChange={setTool} />
        <CopyButton label="Copy all" name={`the ${tool} commands`} text={checks.flatMap((c) => c[tool]).join('\n')} />
      </div>
      <p className="small muted">
        <Prose
          text={`For PFN ${hex(trace.pfn)}. Start \`${tool}\` as root, with the kernel’s debug information, and enter these in order. Addresses match only with [[KASLR]] off (\`nokaslr\`).`}
        />
      </p>
      <ol className="stack verify-list">
        {checks.map((check) => (
          <li key={check.subject}>
            <div className="verify-title">
              <span>
                <Prose text={checkTitle(check)} />
              </span>
              <CopyButton name={withoutMarkup(checkTitle(check))} text={check[tool].join('\n')} />
            </div>
            <Commands lines={check[tool]} />
            <p className="small">
              Expect{' '}
              <b className="mono">
                <Prose text={check.expected} />
              </b>{' '}
              {check.example && <span className="mark">example</span>}
            </p>
            {check.meaning && (
              <p className="small muted">
                <Prose text={meaningText(check.meaning)} />
              </p>
            )}
          </li>
        ))}
      </ol>
    </>
  );
}
