// The address box: from any text to the frame that it is about. It runs in a worker and in the command.

import { judge, type Kind, type Mention, type Reading, type Subject, type Verdict } from '../../core/analysis/address';
import { InputError, quote } from '../../core/base/errors';
import { formatBytes } from '../../core/base/format';
import { same } from '../../core/base/same';
import type { Pfn, PhysAddr, VirtAddr } from '../../core/base/units';
import { dataAddress, isValid, pfnToPage } from '../../core/mm/lookup';
import { isUnplaced } from '../../core/mm/placement';
import { positionIn, stateAtStage } from '../../core/mm/stages';
import type { Scenario } from '../../core/scenario/types';
import { runTimeline } from '../../core/steps/timeline';
import { chosenText, doubtText, obstacleText, readingText } from '../../core/words/address';
import { withBasesFrom } from '../bases';
import { linesOf } from '../shared/lines';
import type { Line } from '../shared/types';
import { mentionsIn, wholeNumber } from './mentions';

/** A whole oops, with its registers and its stack, is about a tenth of this. */
const LONGEST_TEXT = 64 * 1024;
const MOST_OTHERS = 4;

export interface Choice {
  as: Kind;
  pfn: Pfn;
  /** The reading in a few words, and in the sentence that is shown once it is chosen. */
  label: string;
  sentence: string;
  /** The machine under which this reading holds, where that is not the open one. */
  scenario?: Scenario;
}

export interface AddressAnswer {
  /** The open machine with the bases that the text revealed, if it revealed any. */
  scenario?: Scenario;
  chosen?: Choice & { physical: PhysAddr; page?: VirtAddr; directMap?: VirtAddr };
  /** Why nothing is chosen, or why the choice may be wrong. It is in Prose markup, and holds none of the user's text. */
  warning?: string;
  /** Why the text cannot be read at all. It may quote the text, so it is not markup. */
  refusal?: string;
  notes: string[];
  others: Choice[];
}

function subjectOf(scenario: Scenario, step?: number): Subject {
  const { config, stateAt } = runTimeline(scenario);
  const position = positionIn(scenario, step);
  return { scenario, config, state: position > 0 ? stateAt(position) : stateAtStage(config, stateAt(0), position) };
}

interface Judged extends Verdict {
  mention: Mention;
}

const isPointer = ({ as }: Reading) => as === 'page' || as === 'directMap';

/** The number that the text is about comes first. Any others follow only if they lead somewhere. */
function judgeAll(subject: Subject, text: string): Judged[] {
  const judged = (mention: Mention): Judged => ({ ...judge(subject, mention), mention });
  const { labelled, unlabelled } = mentionsIn(text);
  const sure = ({ chosen, doubt }: Judged) => chosen && (!doubt || doubt === 'mayBePage');
  const [first, ...rest] = labelled.map(judged);
  if (first?.chosen) return [first, ...rest.filter(sure)];
  const loose = unlabelled.map(judged);
  const pointers = loose.filter((each) => sure(each) && each.chosen && isPointer(each.chosen));
  // Only an oops is about its address even when that leads nowhere.
  const better = first?.mention.label === 'fault' ? undefined : rest.find(sure);
  if (first) return [better ?? first, ...rest.filter(sure), ...pointers];
  return pointers.length > 0 ? pointers : [loose.find(sure) ?? loose[0]].filter((each) => each !== undefined);
}

function addressesOf({ config, state }: Subject, pfn: Pfn) {
  const hasPage = isValid(config, state, pfn) && !isUnplaced(config, 'vmemmap');
  return {
    physical: pfn * config.pageSize,
    page: hasPage ? pfnToPage(config, state, pfn) : undefined,
    directMap: isUnplaced(config, 'directMap') ? undefined : dataAddress(config, state, pfn),
  };
}

/** Old kernels print a NULL pointer as a word. */
const joined = (lines: readonly Line[]) => lines.map(({ text }) => text.replace('at (null)', 'at 0')).join(' ');

/** Throws an `InputError` if the text holds nothing that could be an address. */
export function readAddress(open: Scenario, text: string, step?: number): AddressAnswer {
  if (text.length > LONGEST_TEXT) {
    throw new InputError(
      `This is longer than ${formatBytes(BigInt(LONGEST_TEXT))}. Give only the lines about the address`,
    );
  }
  const plain = text.normalize('NFKC').trim();
  const whole = wholeNumber(plain);
  const lines = whole ? [] : linesOf(plain);
  const { scenario, notes } = withBasesFrom(open, lines);
  const learnt = same(scenario, open) ? undefined : scenario;
  const subject = subjectOf(scenario, step);
  const { config } = subject;
  const number = whole ?? wholeNumber(joined(lines));
  // The toy's frames are numbered in decimal on the screen.
  const only = number?.decimal !== undefined && config.arch === 'toy' ? { ...number, hex: undefined } : number;
  const [main, ...more] = only ? [{ ...judge(subject, only), mention: only }] : judgeAll(subject, joined(lines));
  if (/\(_*ptrval_*\)/.test(plain) && !main?.chosen) {
    const warning =
      'The pointer was to be hashed, and was printed too early in boot even for that. It cannot be decoded.';
    return { scenario: learnt, chosen: undefined, warning, notes, others: [] };
  }
  if (!main || (!only && !main.mention.label && notes.length > 0)) {
    if (notes.length > 0) return { scenario: learnt, notes, others: [] };
    throw new InputError(`${quote(plain)} holds no PFN or address. Try 0x1a3c00, 4G, or the lines of an oops`);
  }

  const choiceOf = (reading: Reading): Choice => ({
    as: reading.as,
    pfn: reading.pfn,
    label: readingText(config, reading, !only),
    sentence: chosenText(config, reading, !only),
    scenario: reading.premise?.scenario,
  });
  const { chosen, obstacle, mention } = main;
  // The box applies the machine's changes once, so the choice itself carries none.
  const inferred = chosen?.premise?.scenario;
  const readings = [...main.others, ...more.flatMap((each) => each.chosen ?? [])];
  const isNew = (reading: Reading, index: number) =>
    reading.pfn !== chosen?.pfn && readings.findIndex(({ pfn }) => pfn === reading.pfn) === index;
  return {
    scenario: inferred ?? learnt,
    chosen: chosen && {
      ...choiceOf(chosen),
      scenario: undefined,
      ...addressesOf(inferred ? subjectOf(inferred, step) : subject, chosen.pfn),
    },
    warning: obstacle ? obstacleText(obstacle, mention.hex ?? mention.decimal ?? 0n) : doubtText(config, main),
    notes,
    others: readings.filter(isNew).slice(0, MOST_OTHERS).map(choiceOf),
  };
}
