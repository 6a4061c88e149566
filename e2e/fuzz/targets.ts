import vm from 'node:vm';
import { gzipSync } from 'node:zlib';
import { InputError } from '../../src/core/base/errors';
import { parseQuantity } from '../../src/core/base/quantity';
import { variantOf } from '../../src/core/file/validate';
import { ARCH_NAMES } from '../../src/core/kernel/arch';
import { MODELS, type Scenario } from '../../src/core/scenario/types';
import { type Corrections, importInput } from '../../src/import';
import { readAddress } from '../../src/import/address';
import { answerText, judge } from '../../src/lessons/exercises/answers';
import { problemsFor } from '../../src/lessons/exercises/kinds';
import { decodeLink } from '../../src/screen/link';
import { pack } from '../../src/screen/link/pack';
import { PRESETS } from '../../src/screen/presets';
import type { Screen } from '../../src/screen/view';
import { type Dice, dice as diceFor } from '../kernel/lab/dice';
import { extremeScenario } from './extreme';
import { mutateBytes, mutateJson, mutateText } from './mutate';
import { ADDRESSES, IOMEMS, LINKS, LISTINGS, LOGS, PIECES, SCENARIOS, TOUR, TREES, treeBlob } from './seeds';
import { requireSense, survive } from './survive';

/** Calls a parser, and keeps its arguments to show with a fault. */
type Feed = <Inputs extends unknown[], Result>(parse: (...inputs: Inputs) => Result, ...inputs: Inputs) => Result;
type Target = (dice: Dice, feed: Feed) => Screen | undefined;

const NUMBERS = ['0x1_0000_0000', '4 GiB', '1.5G', '4,096', '0x2000', 'ffffea0000080000', 'c1000020', '512m'];
const VIEW = 'step=1&pfn=100000&zoom=0-40000000&unfold=1&show=physical-map&vs=classic-section_30-physmem_46-struct_56';
const TEXTS = [...LISTINGS, ...TREES, ...PIECES, ...LOGS.slice(0, 8), ...IOMEMS.slice(0, 4)];

function opened(input: Uint8Array | string, corrections?: Corrections, machine?: Scenario): Screen {
  const { scenario, selection, evidence, assumptions } = importInput(input, corrections, machine);
  requireSense([evidence, assumptions]);
  return { scenario, view: { selection } };
}

const correctionsOf = (dice: Dice) =>
  dice.pick<Corrections>([{}, {}, {}, {}, { arch: dice.pick(ARCH_NAMES) }, { model: dice.pick(MODELS) }]);

function pasted(seeds: readonly string[]): Target {
  return (dice, feed) => {
    const text = mutateText(dice, dice.pick(seeds), dice.oneIn(2) ? seeds : TEXTS);
    return feed(opened, text, correctionsOf(dice), dice.oneIn(2) ? dice.pick(PRESETS).scenario : undefined);
  };
}

export const TARGETS: Record<string, Target> = {
  dmesg: pasted(LOGS),
  iomem: pasted(IOMEMS),
  listing: pasted(LISTINGS),
  devicetree: pasted(TREES),
  piece: pasted(PIECES),
  bases: pasted(ADDRESSES.filter((text) => text.includes('\n'))),
  syntax: pasted(SCENARIOS),
  blob: (dice, feed) => feed(opened, mutateBytes(dice, treeBlob())),
  bytes(dice, feed) {
    const bytes = Buffer.from(dice.pick(TEXTS), dice.pick(['utf8', 'utf16le', 'latin1'] as const));
    return feed(opened, dice.oneIn(2) ? mutateBytes(dice, gzipSync(bytes)) : gzipSync(mutateBytes(dice, bytes)));
  },
  scenario: (dice, feed) => feed(opened, JSON.stringify(mutateJson(dice, JSON.parse(dice.pick(SCENARIOS))))),
  extreme: (dice, feed) => feed(opened, JSON.stringify(extremeScenario(dice))),
  link: (dice, feed) => feed(decodeLink, mutateText(dice, dice.pick(LINKS), LINKS)),
  packed: (dice, feed) => feed(decodeLink, `v=1&s=${pack(mutateJson(dice, JSON.parse(dice.pick(SCENARIOS))))}`),
  tour: (dice, feed) => feed(decodeLink, `v=1&t=${pack(mutateJson(dice, JSON.parse(TOUR)))}`),
  view(dice, feed) {
    const { scenario, view } = feed(decodeLink, `v=1&p=${dice.pick(PRESETS).id}&${mutateText(dice, VIEW)}`);
    return {
      scenario: typeof view.compare === 'object' && dice.oneIn(2) ? variantOf(scenario, view.compare) : scenario,
      view,
    };
  },
  quantity: (dice, feed) => void feed(parseQuantity, mutateText(dice, dice.pick(NUMBERS))),
  trace(dice, feed) {
    const { scenario } = dice.pick(PRESETS);
    const step = dice.pick([-3, -1, undefined]);
    const text = mutateText(dice, dice.pick(dice.oneIn(3) ? NUMBERS : ADDRESSES), ADDRESSES);
    const answer = feed((typed: string) => readAddress(scenario, typed, step), text);
    const choice = dice.pick([answer.chosen, ...answer.others]);
    requireSense([answer.warning, answer.notes, choice?.label, choice?.sentence]);
    return { scenario: choice?.scenario ?? answer.scenario ?? scenario, view: { step, selection: choice?.pfn } };
  },
  answer(dice, feed) {
    const problem = dice.pick(problemsFor(mutateText(dice, 'class-1')));
    return void requireSense(feed(judge, problem, mutateText(dice, answerText(problem.answer))));
  },
};

/** Far beyond what any of these small inputs needs, even on a busy machine. */
const HANG_MS = 30_000;

/** A case is named `target/seed/number`, and its name alone decides its input. */
export function runCase(name: string): { inputs: unknown[]; accepted: boolean; fault?: Error } {
  const dice = diceFor(name);
  const result = { inputs: [] as unknown[], accepted: false };
  const feed: Feed = (parse, ...inputs) => {
    result.inputs = inputs;
    return parse(...inputs);
  };
  function run() {
    const screen = (TARGETS[name.split('/')[0] as string] as Target)(dice, feed);
    result.accepted = true;
    if (screen) survive(dice, screen);
  }
  try {
    // Only a script's timeout can interrupt a loop that never yields.
    vm.runInNewContext('run()', { run }, { timeout: HANG_MS });
    return result;
  } catch (error) {
    return error instanceof InputError && !result.accepted ? result : { ...result, fault: error as Error };
  }
}
