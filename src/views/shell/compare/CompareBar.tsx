import { useMemo, useState } from 'react';
import { suggestionsFor } from '../../../core/analysis/compare-options';
import type { Variant } from '../../../core/scenario/variant';
import { optionPhrase } from '../../../core/words/options';
import { variantParam } from '../../../screen/link/variant-param';
import { useExplorer } from '../../../store';
import { closeCompare, compareWith, swapSides } from './actions';
import { VariantOptions } from './VariantOptions';

/** Chooses the second side. */
export function CompareBar({ variant, refused }: { variant: Variant; refused: boolean }) {
  const scenario = useExplorer((store) => store.scenario);
  const suggestions = useMemo(() => suggestionsFor(scenario), [scenario]);
  const [expanded, setExpanded] = useState(false);
  return (
    <section className="compare-bar" aria-label="What to compare">
      <div className="row">
        <span className="muted small">Compare with</span>
        {suggestions.map((suggestion) => (
          <button
            key={variantParam.write(suggestion.variant)}
            type="button"
            className="button compact"
            aria-pressed={variantParam.write(suggestion.variant) === variantParam.write(variant)}
            onClick={() => compareWith(suggestion.variant)}
          >
            {optionPhrase(suggestion.kernel, suggestion.option)}
          </button>
        ))}
        <button
          type="button"
          className="button compact"
          aria-expanded={expanded}
          onClick={() => setExpanded(!expanded)}
        >
          All options…
        </button>
        <span className="row compare-ends">
          <button type="button" className="button compact" disabled={refused} onClick={() => swapSides(variant)}>
            Swap sides
          </button>
          <button type="button" className="button compact" aria-label="Close the comparison" onClick={closeCompare}>
            Close
          </button>
        </span>
      </div>
      {expanded && <VariantOptions scenario={scenario} variant={variant} />}
    </section>
  );
}
