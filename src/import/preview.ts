// Prepares what the paste box shows of an input. It runs in a worker, so it returns only small, plain data.
import { explain } from '../core/analysis/explain';
import { messageOf } from '../core/base/errors';
import type { Scenario } from '../core/scenario/types';
import { contradictionsInWords } from '../core/words/explain/warnings';
import { FORMATS, importInput } from '.';
import { decode, decodeText, isLegacyText } from './shared/decode';
import type { Corrections, Imported } from './shared/types';

const MOST_LINES = 2000;
const LONGEST_LINE = 200;
/** Any .config fits in this length. A longer input is not read a second time. */
const LONGEST_PIECE = 2 ** 20;

export interface PreviewRequest {
  input: Uint8Array | string;
  corrections: Corrections;
  machine?: Scenario;
}

interface Previewed {
  imported?: Imported;
  /** The name of the input's format, or the names of several. */
  name?: string;
  /** The text of each line that the evidence cites, by line number. */
  lines?: ReadonlyMap<number, string>;
  /** Where the input's own figures contradict the model, in Prose markup. */
  contradictions?: string[];
  error?: string;
  /** The input is valid alone, and was refused only because it does not suit the open machine. */
  readsAlone?: boolean;
}

function citedLines({ evidence }: Imported, input: PreviewRequest['input']): Map<number, string> {
  const all = decodeText(input).split('\n');
  // The shortest lists come first, so that one long list cannot crowd out the rest.
  const cited = evidence.map(({ lines }) => lines).sort((a, b) => a.length - b.length);
  const numbers = cited.flat().slice(0, MOST_LINES);
  return new Map(numbers.map((number) => [number, all[number - 1]?.slice(0, LONGEST_LINE) ?? '']));
}

const nameOf = ({ format }: Imported): string =>
  format
    .split('+')
    .map((each) => FORMATS.find((known) => known.format === each)?.name)
    .join(' + ');

export function previewInput({ input, corrections, machine }: PreviewRequest): Previewed {
  if (typeof input === 'string' && input.trim() === '') return {};
  try {
    const imported = importInput(input, corrections, machine);
    const { scenario } = imported;
    const contradictions = scenario.logged && contradictionsInWords(explain(scenario));
    return { imported, contradictions, name: nameOf(imported), lines: citedLines(imported, input) };
  } catch (error) {
    // The assumptions stay on screen, so that a refused correction can be taken back.
    const uncorrected = Object.keys(corrections).length > 0 ? previewInput({ input, corrections: {}, machine }) : {};
    const readsAlone =
      machine && input.length <= LONGEST_PIECE && previewInput({ input, corrections: {} }).imported?.piece;
    return { ...uncorrected, error: messageOf(error), readsAlone };
  }
}

/**
 * Returns a file's text if it is short enough to show. JSON in a legacy encoding is left as bytes, so that its importer
 * can warn that the title's characters are a guess.
 */
export function shortText(file: Uint8Array, longest: number): string | undefined {
  const { text, bytes = file } = decode(file);
  if (text.trimStart().startsWith('{') && !text.includes('"stops"') && isLegacyText(bytes)) return undefined;
  return text && text.length <= longest ? text : undefined;
}
