// pfn_valid, test by test, in the kernel's order.

import { runAt, spanOf } from '../../base/runs';
import type { Pfn } from '../../base/units';
import type { Config } from '../../kernel/config';
import { isValid, sectionOf } from '../../mm/lookup';
import type { State } from '../../mm/state';
import { hasNoMapYet } from '../../mm/state';
import { locate } from './fields';
import type { Invalid, MissingSection, StepOf, ValidTest } from './types';

interface Verdict {
  test: ValidTest;
  cause?: Invalid;
}

function byPageblock(config: Config, state: State, pfn: Pfn): Verdict {
  const sectionIsEmpty = !state.flatArray && !sectionOf(config, state, pfn);
  const cause = isValid(config, state, pfn) ? undefined : 'emptyPageblock';
  return { test: { by: 'pageblock', sectionIsEmpty }, cause };
}

function byBounds({ archPfnOffset, bootRam }: Config, pfn: Pfn): Verdict {
  const test = { by: 'bounds', index: pfn - archPfnOffset, maxMapnr: spanOf(bootRam).end - archPfnOffset } as const;
  if (test.index < 0n) return { test, cause: 'belowPfnOffset' };
  return { test, cause: test.index >= test.maxMapnr ? 'pastMaxMapnr' : undefined };
}

/** Why `__nr_to_section` and `valid_section` find no map, if they do not. */
export function missingSection(config: Config, state: State, pfn: Pfn): MissingSection | undefined {
  const { section, root } = locate(config, pfn);
  if (section >= config.nrMemSections) return 'beyondSections';
  if (config.extreme && !runAt(state.roots, root)) return 'nullRoot';
  return sectionOf(config, state, pfn) ? undefined : 'noMap';
}

function bySection(config: Config, state: State, pfn: Pfn): Verdict {
  const missing = missingSection(config, state, pfn);
  if (missing || config.model === 'classic') return { test: { by: 'section', missing }, cause: missing };
  const early = sectionOf(config, state, pfn)?.early === true;
  const isSet = runAt(state.subsections, pfn) !== undefined;
  return { test: { by: 'subsection', early, isSet }, cause: early || isSet ? undefined : 'subsectionClear' };
}

function verdictOf(config: Config, state: State, pfn: Pfn): Verdict {
  if (hasNoMapYet(state)) return { test: { by: 'noMapYet' }, cause: 'notYet' };
  if (config.archPfnValid) return byPageblock(config, state, pfn);
  const boot = config.onlyRamIsValid && (state.flatArray ?? sectionOf(config, state, pfn)?.early);
  if (boot && !runAt(state.ram, pfn)) return { test: { by: 'memblock' }, cause: 'emptyPageblock' };
  return config.model === 'flatmem' ? byBounds(config, pfn) : bySection(config, state, pfn);
}

function frameOf(state: State, pfn: Pfn) {
  if (runAt(state.ram, pfn)) return 'ram';
  return runAt(state.devices, pfn) ? 'device' : 'hole';
}

export function validStep(config: Config, state: State, pfn: Pfn): StepOf<'valid'> {
  const { test, cause } = verdictOf(config, state, pfn);
  const frame = frameOf(state, pfn);
  if (cause) return { id: 'valid', test, frame, status: 'fails', cause };
  return { id: 'valid', test, frame, status: frame === 'hole' ? 'caution' : 'ok' };
}
