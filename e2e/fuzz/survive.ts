// What must hold of every scenario that is accepted. Here even an `InputError` is a fault.

import assert from 'node:assert/strict';
import { summarize } from '../../src/cli/summary';
import { commandFor } from '../../src/core/advice/commands';
import { type Analysis, analyse } from '../../src/core/analysis';
import { explain } from '../../src/core/analysis/explain';
import { checksFor } from '../../src/core/analysis/verify/checks';
import { qemuRecipe } from '../../src/core/analysis/verify/qemu';
import { scenarioToJson, withHexStrings } from '../../src/core/file/json';
import { FIRST_POSITION } from '../../src/core/mm/stages';
import { report } from '../../src/core/report';
import { wordAnalysis } from '../../src/core/words/analysis';
import { explanationInWords } from '../../src/core/words/explain';
import { headlineOf } from '../../src/core/words/headline';
import { problemReason } from '../../src/core/words/problems';
import { traceText } from '../../src/core/words/trace';
import { differenceText, meaningText, obstacleReason, omissionReason } from '../../src/core/words/verify';
import { importInput } from '../../src/import';
import { decodeLink, encodeLink } from '../../src/screen/link';
import type { Screen, View } from '../../src/screen/view';
import { axisOf } from '../../src/views/pictures/axis/machine-axis';
import { createScale } from '../../src/views/pictures/axis/scale';
import { layoutRow } from '../../src/views/pictures/lanes/layout';
import { rowsOf } from '../../src/views/pictures/layout/rows';
import type { Dice } from '../kernel/lab/dice';
import { edge, upTo } from './mutate';

export function requireSense(words: unknown): void {
  const text = JSON.stringify(withHexStrings(words ?? null));
  const [nonsense] =
    /.{0,60}(?:\bNaN\b|\bundefined\b(?! behav)|\bInfinity\b|\[object ).{0,40}/.exec(
      /NaN|undefined|Infinity|\[object /.test(text) ? text : '',
    ) ?? [];
  if (nonsense) throw new Error(`Nonsense in ${nonsense}`);
}

function draw(analysis: Analysis, view: View): void {
  const axis = axisOf(analysis, view.unfolded ?? false);
  const scale = createScale(axis, view.viewport, 1000, analysis.machine.config.pageSize);
  for (const row of rowsOf(analysis, view.show)) {
    layoutRow(scale, row, 0);
    requireSense(row.bands.slice(0, 8).map((band) => band.words()));
  }
}

function look({ scenario, view }: Screen): void {
  const analysis = wordAnalysis(analyse(scenario, view));
  const { outcomes, machine, trace } = analysis;
  const { config, state, position } = machine;
  draw(analysis, view);
  requireSense([
    outcomes,
    machine.outcome,
    headlineOf(machine),
    machine.problems.map(problemReason),
    machine.costs,
    machine.remedy,
    trace && traceText(config, trace),
  ]);
  const recipe = qemuRecipe(analysis);
  if ('obstacle' in recipe) requireSense(obstacleReason(recipe.obstacle));
  else
    requireSense([
      recipe,
      recipe.differences.map(differenceText),
      recipe.plugs.map(({ omission }) => omission && omissionReason(omission)),
    ]);
  const checks = trace ? checksFor(config, state, trace.pfn) : [];
  requireSense([checks, checks.map(({ meaning }) => meaning && meaningText(meaning))]);
  if (position > 0) requireSense(commandFor(config, scenario.steps, outcomes, position - 1));
  requireSense(analysis.offers);
}

export function survive(dice: Dice, { scenario, view }: Screen): void {
  const { kernel, memory, steps } = scenario;
  report(scenario);
  requireSense(explanationInWords(explain(scenario)));
  summarize({ format: 'scenario', scenario, evidence: [], assumptions: [] });
  look({ scenario, view });
  const places = [...memory, ...steps].flatMap((item) => ('start' in item ? [item.start] : []));
  for (const step of [FIRST_POSITION + upTo(dice, -FIRST_POSITION), upTo(dice, steps.length + 1), steps.length]) {
    const selection = dice.oneIn(4) ? edge(dice) : dice.pick(places) / BigInt(kernel.pageSize) + dice.below(2n);
    look({ scenario, view: { step, selection, unfolded: dice.oneIn(2) } });
  }
  const file = JSON.stringify(scenarioToJson(scenario), null, 2);
  assert.deepEqual(scenarioToJson(importInput(Buffer.from(file)).scenario), JSON.parse(file), 'The file differs');
  const linked = decodeLink(encodeLink({ scenario, view }));
  assert.deepEqual(scenarioToJson(linked.scenario), JSON.parse(file), 'The link differs');
  assert.equal(linked.view.selection, view.selection);
}
