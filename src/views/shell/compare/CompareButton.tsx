import { changeView, useExplorer } from '../../../store';

const BUTTON_ID = 'compare-button';

export function closeCompare(): void {
  // The control that had the focus is about to go.
  document.getElementById(BUTTON_ID)?.focus();
  changeView({ compare: undefined, comparedPfn: undefined });
}

export function CompareButton() {
  const comparing = useExplorer(({ view }) => view.compare !== undefined);
  const model = useExplorer(({ scenario }) => (scenario.kernel.model === 'classic' ? 'vmemmap' : 'classic'));
  return (
    <button
      type="button"
      className="button"
      id={BUTTON_ID}
      aria-expanded={comparing}
      onClick={comparing ? closeCompare : () => changeView({ compare: { model } })}
    >
      Compare
    </button>
  );
}
