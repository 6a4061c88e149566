import { useEffect, useId, useRef, useState } from 'react';
import type { Analysis, Machine } from '../../../core/analysis';
import { locate } from '../../../core/analysis/trace/fields';
import { formatBytes, formatCount } from '../../../core/base/format';
import { clip, contains, fromUnits, type Range } from '../../../core/base/runs';
import { type Pfn, pow2 } from '../../../core/base/units';
import { usualOverrides } from '../../../core/kernel/arch';
import { configure } from '../../../core/kernel/config';
import { sectionOf } from '../../../core/mm/lookup';
import { changeKernel } from '../../../core/scenario/kernel';
import type { Scenario } from '../../../core/scenario/types';
import { formatAmount, formatPfn, isToy } from '../../../core/words/numbers';
import { isEditable } from '../../../screen/parts';
import { editOrNotify, preview, select, useExplorer } from '../../../store';
import { Choices } from '../../kit/forms/Choices';
import { optionName } from '../../kit/forms/option-labels';
import { Refusal } from '../../kit/forms/Refusal';
import { inWords, tryEdit } from '../../kit/forms/refusals';
import { useQuantityField } from '../../kit/forms/useField';
import { useRefusal } from '../../kit/forms/useRefusal';
import { Prose } from '../../kit/Prose';
import { useHandler } from '../../kit/useHandler';
import { one, pickPfn, tableBytes } from './cells';
import { entryInWords, FLAGS, flagsOf } from './entry';
import './table.css';

type Bits = 'sectionSizeBits' | 'maxPhysmemBits';

/** Where the sliders end. The editor takes any value that a scenario may have. */
const MOST_BITS = {
  toy: { sectionSizeBits: 15, maxPhysmemBits: 20 },
  real: { sectionSizeBits: 40, maxPhysmemBits: 60 },
};

/** Choosing the default is a reset, so that it goes on following the page size and the address bits. */
const built = (scenario: Scenario, option: Bits | 'sparsememExtreme', value: number | boolean) =>
  changeKernel(scenario, { [option]: value === usualOverrides(scenario.kernel)[option] ? undefined : value });

interface SliderProps {
  scenario: Scenario;
  machine: Machine;
  option: Bits;
  onRefusal(text: string | undefined): void;
}

/** The picture follows the slider while it moves, and letting go makes one edit that can be undone. */
function BitsSlider({ scenario, machine: { config }, option, onRefusal }: SliderProps) {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [held, hold] = useState<number>();
  const usual = usualOverrides(scenario.kernel)[option];
  const chosen = scenario.kernel[option] ?? usual;
  const value = held ?? chosen;
  const size = option === 'sectionSizeBits' ? formatAmount(config, pow2(value)) : formatBytes(pow2(value));
  const means = option === 'sectionSizeBits' ? `sections of ${size}` : `addresses up to ${size}`;

  function move(next: number) {
    hold(next);
    const error = preview(next === chosen ? undefined : built(scenario, option, next));
    onRefusal(error && inWords(error));
  }
  const letGo = useHandler(() => {
    if (held === undefined) return;
    hold(undefined);
    const refusal = held === chosen ? undefined : tryEdit(built(scenario, option, held));
    preview(undefined);
    onRefusal(refusal);
  });
  // React's onChange fires at every move. The browser's own change event fires on letting go.
  useEffect(() => {
    const element = input.current;
    element?.addEventListener('change', letGo);
    return () => element?.removeEventListener('change', letGo);
  }, [letGo]);

  return (
    <div className="table-constant">
      <div>
        <label htmlFor={id} className="mono">
          {optionName(option)}
        </label>{' '}
        <b>{value}</b> {value !== usual && <span className="muted small">(usually {usual})</span>}
      </div>
      <input
        ref={input}
        id={id}
        type="range"
        min={config.pageShift}
        max={Math.max(MOST_BITS[isToy(config) ? 'toy' : 'real'][option], chosen)}
        value={value}
        aria-valuetext={`${value}: ${means}`}
        onChange={({ target }) => move(target.valueAsNumber)}
        onBlur={letGo}
      />
      <p className="muted small">{means}</p>
    </div>
  );
}

function Constants({ machine }: { machine: Machine }) {
  const scenario = useExplorer((store) => store.scenario);
  const editable = useExplorer(({ view }) => isEditable(view));
  const [refusal, refuse] = useRefusal<string>(scenario);
  const { config, state } = machine;
  const twoLevel = config.extreme ? config : configure(changeKernel(scenario, { sparsememExtreme: true }));
  const bytes = tableBytes({ ...twoLevel, nrMemSections: config.nrMemSections }, state);
  return (
    <fieldset className="stack" aria-label="Build constants" disabled={!editable}>
      <BitsSlider scenario={scenario} machine={machine} option="sectionSizeBits" onRefusal={refuse} />
      <BitsSlider scenario={scenario} machine={machine} option="maxPhysmemBits" onRefusal={refuse} />
      <Refusal text={refusal} />
      <p>
        <code>NR_MEM_SECTIONS</code> = 2<span className="visually-hidden"> to the power of </span>
        <sup className="table-power">
          {config.maxPhysmemBits} − {config.sectionSizeBits}
        </sup>{' '}
        = {formatCount(config.nrMemSections)}
      </p>
      <div className="table-constant">
        <code>SPARSEMEM_EXTREME</code>
        <Choices
          label="SPARSEMEM_EXTREME"
          options={[
            ['off', `Off: ${formatBytes(bytes.fixed)}`],
            ['on', `On: ${formatBytes(bytes.extreme)}`],
          ]}
          value={config.extreme ? 'on' : 'off'}
          onChange={(choice) => refuse(tryEdit(built(scenario, 'sparsememExtreme', choice === 'on')))}
        />
      </div>
    </fieldset>
  );
}

interface StepperProps {
  name: string;
  value: bigint | undefined;
  range: Range;
  /** The buttons stop only at these. */
  stops?: readonly Range[];
  format?(value: bigint): string;
  onPick(value: bigint): void;
}

function Stepper({ name, value, range, stops = [range], format = String, onPick }: StepperProps) {
  const id = useId();
  const { input, refusal, refusalId } = useQuantityField({
    name,
    value: value ?? -1n,
    format: (number) => (value === undefined ? '' : format(number)),
    onCommit(next) {
      if (!contains(range, next)) return `${name} must be from ${format(range.start)} to ${format(range.end - 1n)}.`;
      onPick(next);
      return undefined;
    },
  });
  const below = value === undefined ? undefined : clip(stops, { start: range.start, end: value }).at(-1);
  const next = clip(stops, { start: value === undefined ? range.start : value + 1n, end: range.end })[0]?.start;
  const turn = (label: string, sign: string, to: bigint | undefined) => {
    const possible = to !== undefined && to !== value && contains(range, to);
    return (
      <button
        type="button"
        className="button compact"
        aria-label={`${label} ${name.toLowerCase()}`}
        aria-disabled={!possible}
        onClick={() => possible && onPick(to)}
      >
        {sign}
      </button>
    );
  };
  return (
    <div className="table-stepper">
      <label htmlFor={id}>{name}</label>
      {turn('Previous', '‹', below && below.end - 1n)}
      <input id={id} className="mono" {...input} />
      {turn('Next', '›', next)}
      <Refusal id={refusalId} text={refusal} />
    </div>
  );
}

function Selected({ machine, pfn }: { machine: Machine; pfn: Pfn | undefined }) {
  const { config, state } = machine;
  const { pagesPerSection, pagesPerSubsection } = config;
  const place = pfn === undefined ? undefined : locate(config, pfn);
  const pick =
    (unit: bigint, from = 0n) =>
    (number: bigint) =>
      select(pickPfn(state, fromUnits(one(from + number), unit)));
  const upTo = (end: bigint) => ({ start: 0n, end });
  const bits = pagesPerSection / pagesPerSubsection;
  return (
    <section className="stack table-selected" aria-label="Selected entry">
      {config.extreme && (
        <Stepper
          name="Row"
          value={place?.root}
          range={upTo(config.nrSectionRoots)}
          stops={state.roots}
          onPick={pick(config.sectionsPerRoot * pagesPerSection)}
        />
      )}
      <Stepper
        name="Section"
        value={place?.section}
        range={upTo(config.nrMemSections)}
        onPick={pick(pagesPerSection)}
      />
      {pfn !== undefined && place && config.model === 'vmemmap' && sectionOf(config, state, pfn) && (
        <Stepper
          name="Subsection"
          value={place.subsection}
          range={upTo(bits)}
          onPick={pick(pagesPerSubsection, place.section * bits)}
        />
      )}
      <details className="small">
        <summary>What the entry’s bits mean</summary>
        {pfn !== undefined && (
          <p>
            <Prose text={entryInWords(machine, pfn)} />
          </p>
        )}
        <dl>
          {flagsOf(config).map((flag, bit) => (
            <div key={flag}>
              <dt>
                Bit {bit}, <code>{FLAGS[flag].name}</code>
              </dt>
              <dd className="muted">{FLAGS[flag].means}</dd>
            </div>
          ))}
        </dl>
      </details>
    </section>
  );
}

function NoTable({ machine: { config, state }, pfn }: { machine: Machine; pfn: Pfn | undefined }) {
  const scenario = useExplorer((store) => store.scenario);
  const editable = useExplorer(({ view }) => isEditable(view));
  return (
    <>
      <p>
        <Prose text="A table lets the kernel leave out the struct pages of holes, and add some later. [[FLATMEM]] does neither, so one subtraction and one addition find any struct page." />
      </p>
      {editable && (
        <div>
          <button
            type="button"
            className="button"
            onClick={() => editOrNotify(changeKernel(scenario, { model: 'classic' }))}
          >
            See classic sparse’s table
          </button>
        </div>
      )}
      {state.flatArray && (
        <Stepper
          name="Frame"
          value={pfn}
          range={state.flatArray}
          format={(number) => formatPfn(config, number)}
          onPick={select}
        />
      )}
    </>
  );
}

export function TableSide({ analysis: { machine } }: { analysis: Analysis }) {
  const pfn = useExplorer(({ view }) => view.selection);
  return (
    <div className="stack">
      {machine.config.model === 'flatmem' ? (
        <NoTable machine={machine} pfn={pfn} />
      ) : (
        <>
          <Constants machine={machine} />
          <Selected machine={machine} pfn={pfn} />
        </>
      )}
    </div>
  );
}
