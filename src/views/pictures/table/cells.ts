// What the grid's cells stand for, apart from where they are drawn.
import type { Machine } from '../../../core/analysis';
import {
  clip,
  type Facts,
  fromUnits,
  gapsIn,
  lengthOf,
  type Range,
  runAt,
  toUnits,
  union,
} from '../../../core/base/runs';
import { max, type Pfn, type SectionNr } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import { subsectionBits } from '../../../core/mm/sections';
import type { State } from '../../../core/mm/state';
import { nodeTone, type Tone } from '../../kit/tone';

export interface TonedRun extends Range {
  tone: Tone;
  /** The tone in words. */
  label: string;
}

/** What lies in some units (sections, or subsections) of one run of sections. RAM comes before a device. */
function unitTones(state: State, units: Range, unit: bigint, online: boolean): TonedRun[] {
  const claim = <R extends Range>(runs: readonly R[], within: Range, look: (run: R) => Facts<TonedRun>) => {
    const toned: TonedRun[] = [];
    for (const run of clip(runs, fromUnits(within, unit))) {
      const { start, end } = toUnits(run, unit);
      const from = max(start, toned.at(-1)?.end ?? start);
      if (from < end) toned.push({ start: from, end, ...look(run) });
    }
    return toned;
  };
  const ram = claim(state.ram, units, ({ node }) =>
    online ? { tone: nodeTone(node), label: `node ${node}` } : { tone: 'tone-offline', label: 'offline' },
  );
  const rest = gapsIn(ram, units).flatMap((gap) => {
    const devices = claim(state.devices, gap, () => ({ tone: 'tone-device', label: 'device' }));
    return [
      ...devices,
      ...gapsIn(devices, gap).map((run): TonedRun => ({ ...run, tone: 'tone-plain', label: 'no RAM' })),
    ];
  });
  return [...ram, ...rest];
}

/** `memory_present`: a section shared by two nodes goes to the one whose RAM comes first. */
export const sectionTones = (config: Config, state: State, sections: Range<SectionNr>): TonedRun[] =>
  clip(state.sections, sections).flatMap(({ start, end, online }) =>
    unitTones(state, { start, end }, config.pagesPerSection, online),
  );

/** The set bits of one section's `subsection_map`, by what each stands for. */
export function subsectionTones(config: Config, state: State, section: SectionNr): TonedRun[] {
  const first = (section * config.pagesPerSection) / config.pagesPerSubsection;
  const online = runAt(state.sections, section)?.online === true;
  return subsectionBits(config, state, section)
    .flatMap(({ start, end }) =>
      unitTones(state, { start: first + start, end: first + end }, config.pagesPerSubsection, online),
    )
    .map((run) => ({ ...run, start: run.start - first, end: run.end - first }));
}

/** The sections whose entry or subsection bitmap the step in view changed. */
export const changedSections = ({ config, changes }: Machine): Range<SectionNr>[] =>
  union(
    [...(changes?.sections ?? []), ...(changes?.subsections ?? [])].map((run) => toUnits(run, config.pagesPerSection)),
  );

/** The PFN that a click on some PFNs selects: the first with RAM, or else a device's, if any has. */
export const pickPfn = (state: State, pfns: Range<Pfn>): Pfn =>
  (clip(state.ram, pfns)[0] ?? clip(state.devices, pfns)[0] ?? pfns).start;

/** The members of some runs from the `skip`th on, `count` at most. */
export function members(runs: readonly Range[], skip: bigint, count: number): bigint[] {
  const found: bigint[] = [];
  let left = skip;
  for (const run of runs) {
    for (let at = run.start + left; at < run.end && found.length < count; at++) found.push(at);
    left = max(left - lengthOf(run), 0n);
  }
  return found;
}

/** One path for each tone. */
export function pathsByTone(runs: readonly TonedRun[], draw: (run: Range) => string): [Tone, string][] {
  const paths = new Map<Tone, string>();
  for (const run of runs) paths.set(run.tone, (paths.get(run.tone) ?? '') + draw(run));
  return [...paths];
}

export const box = (x: number, y: number, width: number, height: number): string =>
  `M${x} ${y}h${width}v${height}h${-width}z`;
