import { InputError } from '../core/base/errors';
import type { Scenario } from '../core/scenario/types';
import { kernelBases } from './bases';
import { combine } from './combine';
import { kernelConfig } from './config';
import { deviceTree } from './devicetree';
import { bootLog } from './dmesg';
import { GOOD_LOG } from './dmesg/log';
import { refuseKernelLog } from './dmesg/no-map';
import { virtioMemLog } from './dmesg/virtio-mem';
import { dumpPage } from './dump-page';
import { firmwareMap } from './firmware';
import { iomem } from './iomem';
import { lsmem } from './lsmem';
import { memblockList } from './memblock';
import { ndctlList } from './ndctl';
import { daxList } from './ndctl/dax';
import { isOnlyScenario, scenarioFile } from './scenario';
import { decode } from './shared/decode';
import { linesOf } from './shared/lines';
import { CutShort } from './shared/refusals';
import type { Corrections, Imported, Importer, Reading, Source } from './shared/types';
import { excerptWarning } from './shared/wording';
import { refuseSizes } from './sizes-only';

export { decodeText } from './shared/decode';
export type { Assumption, Corrections, Evidence, Imported } from './shared/types';

/** The first importer that recognises the input reads it. */
const IMPORTERS: readonly Importer[] = [scenarioFile, bootLog, iomem, memblockList, lsmem, firmwareMap, deviceTree];

/** These importers add to a machine, so every one that recognises the input reads it, in this order. */
const PIECES: readonly Importer[] = [kernelConfig, kernelBases, dumpPage, ndctlList, daxList, virtioMemLog];

/** The formats are listed as plain data, so that the worker can send them to the page. */
export const FORMATS = [...IMPORTERS, ...PIECES].map((importer) => {
  const { format, name, command } = importer;
  return { format, name, command, piece: PIECES.includes(importer) };
});

const passedOver = (imported: Imported, { description }: Importer, why: string): Imported => ({
  ...imported,
  assumptions: [{ field: 'input', text: `Passed over: ${description} (${why})` }, ...imported.assumptions],
});

function readExcerpt(importer: Importer, source: Source, corrections: Corrections): Reading {
  try {
    return importer.read(source, corrections);
  } catch (error) {
    if (!(error instanceof CutShort) || error.line !== source.lines.at(-1)?.number) throw error;
    const rest = { ...source, lines: source.lines.slice(0, -1) };
    if (!importer.recognises(rest)) throw error;
    const { scenario, assumptions, ...reading } = importer.read(rest, corrections);
    const warning = excerptWarning([`it stops inside line ${error.line}`], `For all of it, run: ${importer.command}`);
    return {
      ...reading,
      scenario: reading.piece ? scenario : { ...scenario, logged: { ...scenario.logged, excerpt: true } },
      assumptions: [...warning, ...assumptions],
    };
  }
}

function readFirst(source: Source, corrections: Corrections, pieces: readonly Importer[]): Imported | undefined {
  const [importer, ...others] = IMPORTERS.filter(({ recognises }) => recognises(source));
  if (!importer) return undefined;
  try {
    const imported: Imported = { format: importer.format, ...readExcerpt(importer, source, corrections) };
    return others.reduce((all, other) => passedOver(all, other, 'only one memory map is read at a time'), imported);
  } catch (error) {
    if (!(error instanceof InputError) || !pieces[0]) throw error;
    const advice = `This also holds ${pieces[0].description}, which can be given by itself`;
    throw new InputError(`${error.reason.replace(/\.$/, '')}. ${advice}`, error.field);
  }
}

/**
 * Reads any supported input, or throws an `InputError` that names the cause. A piece, such as a .config, is added to
 * the machine in the same input, or else to `machine`.
 */
export function importInput(input: Uint8Array | string, corrections: Corrections = {}, machine?: Scenario): Imported {
  const { text, bytes } = decode(input);
  const source = { text, lines: linesOf(text), bytes, machine };
  // A scenario file is not searched for pieces, because its title may quote anything.
  const pieces = isOnlyScenario(source) ? [] : PIECES.filter(({ recognises }) => recognises(source));
  let imported = readFirst(source, corrections, pieces);
  const refused: [Importer, InputError][] = [];
  for (const piece of pieces) {
    try {
      const reading = piece.read({ ...source, machine: imported?.scenario ?? machine }, corrections);
      if (imported && !reading.piece) throw new InputError('the machine cannot take its steps');
      const added = { format: piece.format, ...reading };
      imported = imported ? combine(imported, added) : added;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused.push([piece, error]);
    }
  }
  if (imported) return refused.reduce((all, [piece, { message }]) => passedOver(all, piece, message), imported);
  if (refused[0]) throw refused[0][1];
  refuseSizes(source.lines);
  refuseKernelLog(text, source.lines);
  const problem = text.trim() ? 'No memory map that can be read was found' : 'This is empty';
  const formats = [...IMPORTERS, ...PIECES].map(({ description }) => description).join('; ');
  throw new InputError(`${problem}. Pageframe reads ${formats}. ${GOOD_LOG}`);
}

/** Adds a later file to the machine that the earlier files described. */
export function addInput(earlier: Imported, input: Uint8Array | string): Imported {
  const later = importInput(input, {}, earlier.scenario);
  if (later.piece) return combine(earlier, later);
  throw new InputError('is a whole machine, so it cannot add to another; only the first file may be one');
}
