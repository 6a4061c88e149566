// The side panel during a comparison: what is compared, what differs, and the open picture's own controls.

import { type ReactNode, useMemo, useState } from 'react';
import type { Sides } from '../../../core/analysis/compare';
import { suggestionsFor } from '../../../core/analysis/compare-options';
import { plural } from '../../../core/base/format';
import { rulesDiffering } from '../../../core/kernel/arch/releases';
import type { Compared } from '../../../core/scenario/variant';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { optionPhrase } from '../../../core/words/options';
import { problemReason } from '../../../core/words/problems';
import { variantParam } from '../../../screen/link/variant-param';
import { isEditable } from '../../../screen/parts';
import { pictureOf } from '../../../screen/pictures';
import { useExplorer } from '../../../store';
import { useComparing } from '../../../store/analysis';
import { Loading } from '../../kit/Boundary';
import { Choices } from '../../kit/forms/Choices';
import { Select } from '../../kit/forms/Select';
import { IconButton } from '../../kit/Icon';
import { Prose } from '../../kit/Prose';
import { RuleChanges } from '../../kit/RuleChanges';
import { differencesOf, namedSides } from '../../pictures/compared/sides';
import { PICTURES } from '../../pictures/list';
import { LookupSide } from '../../pictures/lookup/Side';
import { closeCompare, compareWith, selectIn, swapSides, whyRefused } from './actions';
import { Differences } from './Differences';
import { VariantOptions } from './VariantOptions';
import './compare.css';

/** What it holds is drawn only while it is open, so that it costs a drag nothing. */
function Folded({ title, children }: { title: string; children: ReactNode }) {
  const [open, setOpen] = useState(false);
  return (
    <details onToggle={({ target, currentTarget }) => target === currentTarget && setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      <Loading>{open && children}</Loading>
    </details>
  );
}

function Chooser({ compared, refused }: { compared: Compared; refused: boolean }) {
  const scenario = useExplorer((store) => store.scenario);
  const suggestions = useMemo(() => suggestionsFor(scenario), [scenario]);
  const offers: [Compared, string][] = [
    ['all', 'both other models'],
    ...suggestions.map(({ variant, kernel, option }): [Compared, string] => [variant, optionPhrase(kernel, option)]),
  ];
  const names = new Map(offers.map(([each, name]) => [variantParam.write(each), name]));
  const chosen = variantParam.write(compared);
  return (
    <>
      <div className="title-row compare-title">
        <h2>Compare with</h2>
        {compared !== 'all' && (
          <button type="button" className="button compact" disabled={refused} onClick={() => swapSides(compared)}>
            Swap sides
          </button>
        )}
        <IconButton quiet icon="close" label="Stop comparing" onClick={closeCompare} />
      </div>
      <Select
        name="Compare with"
        value={chosen}
        options={[...new Set([...names.keys(), chosen])]}
        format={(key) => names.get(key) ?? 'the options chosen below'}
        onChange={(key) => compareWith(variantParam.read(key) ?? compared)}
      />
    </>
  );
}

function Lookups({ sides }: { sides: Sides<WordedAnalysis> }) {
  const named = namedSides(sides);
  const [chosen, choose] = useState('A');
  const { letter, analysis } = named.find((side) => side.letter === chosen) ?? named[0];
  const options = named.map((side) => [side.letter, side.phrase] as const);
  return (
    <div className="stack">
      <Choices compact label="Side" options={options} value={letter} onChange={choose} />
      <LookupSide analysis={analysis} onSelect={(pfn) => selectIn(analysis.scenario, pfn)} />
    </div>
  );
}

function Findings({ sides }: { sides: Sides<WordedAnalysis> }) {
  const named = namedSides(sides);
  const { sentences, rows } = differencesOf(sides);
  const objections = named.flatMap(({ phrase, analysis }) =>
    analysis.machine.problems.map((problem) => `With ${phrase}: ${problemReason(problem)}`),
  );
  const rules = rulesDiffering(sides[0].machine.config, sides[1].machine.config);
  return (
    <>
      <Folded title="What differs, in words">
        <div className="stack small">
          {[...sentences, ...objections].map((sentence) => (
            <p key={sentence}>
              <Prose text={sentence} />
            </p>
          ))}
        </div>
      </Folded>
      {rules.length > 0 && (
        <Folded title={`${plural(rules.length, 'rule')} changed between these releases`}>
          <RuleChanges names={rules} />
        </Folded>
      )}
      {rows.length > 0 && <Differences rows={rows} sides={named} />}
      <p className="muted small">Figures that are equal on every side are left out.</p>
    </>
  );
}

export function ComparePanel({ analysis, compared }: { analysis: WordedAnalysis; compared: Compared }) {
  const { sides, refusal } = useComparing();
  const scenario = useExplorer((store) => store.scenario);
  const editable = useExplorer(({ view }) => isEditable(view));
  const id = useExplorer(({ view }) => pictureOf(view));
  const { title, Side } = PICTURES[id];
  return (
    <section className="side-part stack compare" aria-label="Compare">
      {editable && <Chooser compared={compared} refused={refusal !== undefined} />}
      {refusal && (
        <p className="callout" role="alert">
          There is no such machine to compare with. {whyRefused(refusal)}
        </p>
      )}
      {editable && compared !== 'all' && (
        <Folded title="All options of kernel B">
          <VariantOptions scenario={scenario} variant={compared} />
        </Folded>
      )}
      {id === 'lookup' && sides ? (
        <Folded title="Look up a PFN, line by line">
          <Lookups sides={sides} />
        </Folded>
      ) : (
        <Folded title={`${title}: controls and details`}>
          <Side analysis={analysis} />
        </Folded>
      )}
      {sides && <Findings sides={sides} />}
    </section>
  );
}
