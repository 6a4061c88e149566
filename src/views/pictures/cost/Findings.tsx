import { useEffect, useState } from 'react';
import { formatBytes } from '../../../core/base/format';
import { overlaps, toUnits } from '../../../core/base/runs';
import { withRemedy } from '../../../core/scenario/steps';
import type { Scenario } from '../../../core/scenario/types';
import type { WordedFinding } from '../../../core/words/explain/findings';
import { changeView, editOrNotify, useExplorer } from '../../../store';
import { Prose } from '../../kit/Prose';

/** Marks a finding's evidence on the strip for as long as it is the chosen one. A lesson's own pointer comes first. */
function useEvidence(finding: WordedFinding | undefined, pageSize: number): void {
  useEffect(() => {
    if (!finding || useExplorer.getState().view.lesson) return undefined;
    const { text, start, end } = finding.evidence;
    useExplorer.setState({
      pointer: { thing: { name: 'physical', pfns: toUnits({ start, end }, BigInt(pageSize)) }, text },
    });
    return () => useExplorer.setState({ pointer: undefined });
  }, [finding, pageSize]);
}

function goToEvidence({ position, evidence }: WordedFinding): void {
  const { viewport } = useExplorer.getState().view;
  changeView({ step: position, viewport: viewport && overlaps(viewport, evidence) ? viewport : undefined });
}

export function Findings({ scenario, findings }: { scenario: Scenario; findings: readonly WordedFinding[] }) {
  const [picked, setPicked] = useState<WordedFinding>();
  const asked = useExplorer(({ view }) => view.sideTab === 'explain');
  const chosen = findings.find((finding) => finding === picked) ?? (asked ? findings[0] : undefined);
  useEvidence(chosen, scenario.kernel.pageSize);
  return (
    <section className="stack" aria-label="Findings">
      <h2>Findings</h2>
      {findings.length === 0 && (
        <p className="muted">Nothing stands out: no memory is lost to alignment, and the map wastes next to nothing.</p>
      )}
      {findings.map((finding) => (
        <article
          key={`${finding.kind} ${finding.position}`}
          className="callout stack finding"
          data-chosen={finding === chosen}
        >
          <h3>{finding.title}</h3>
          <p className="small">
            <Prose text={finding.detail} /> <span className="muted">{formatBytes(finding.bytes)} at stake.</span>
          </p>
          <div className="row">
            <button
              type="button"
              className="button compact"
              onClick={() => {
                setPicked(finding);
                goToEvidence(finding);
              }}
            >
              Show
            </button>
            {finding.whatIfs.map((whatIf) => (
              <button
                key={whatIf.label}
                type="button"
                className="button compact"
                onClick={() => {
                  editOrNotify(withRemedy(scenario, finding.position - 1, whatIf));
                  changeView({ step: undefined });
                }}
              >
                {whatIf.label}
              </button>
            ))}
          </div>
        </article>
      ))}
    </section>
  );
}
