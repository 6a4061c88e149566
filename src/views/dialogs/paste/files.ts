// Opening a file, from a button or a drop.

import { InputError } from '../../../core/base/errors';
import type { Pfn } from '../../../core/base/units';
import { LIMITS } from '../../../core/scenario/limits';
import type { Scenario } from '../../../core/scenario/types';
import type { Imported } from '../../../import';
import { open, useExplorer } from '../../../store';
import { dialogOf, openDialog } from '../../../store/dialog';
import { setContent } from '../../../store/paste';

const LONGEST_TOUR = 4 * LIMITS.inflatedLinkBytes;

/** The first watched PFN, or else the middle of the largest bank. */
function firstSelection({ memory, kernel, watch }: Scenario): Pfn {
  const { start, end } = memory.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a));
  return watch[0] ?? (start + end) / 2n / BigInt(kernel.pageSize);
}

/** A message about one page opens in the trace, and a real machine opens in the Explain tab. */
export function showImported({ format, scenario, selection, piece }: Imported): void {
  const now = useExplorer.getState();
  const samePages = piece && now.scenario.kernel.pageSize === scenario.kernel.pageSize;
  const kept = samePages ? now.view.selection : undefined;
  const sideTab = selection === undefined && format !== 'scenario' ? 'explain' : undefined;
  open({ scenario, view: { selection: selection ?? kept ?? firstSelection(scenario), sideTab } });
}

async function contentOf(file: File): Promise<Uint8Array | string> {
  // One byte over the limit is enough to be refused, however large the file.
  const bytes = new Uint8Array(await file.slice(0, LIMITS.inputBytes + 1).arrayBuffer());
  const { withJobs } = await import('../../../worker/jobs-client');
  return (await withJobs((jobs) => jobs.shortText(bytes, LONGEST_TOUR))) ?? bytes;
}

/** A tour or a scenario opens at once. Any other file is previewed in the paste box first. */
export async function openFile(file: File): Promise<void> {
  const input = await contentOf(file);
  if (typeof input === 'string' && (await import('../../../store/tour')).openIfTour(input)) return;
  if (dialogOf() === 'paste') return setContent(file.name, input);
  const { withJobs } = await import('../../../worker/jobs-client');
  const machine = useExplorer.getState().scenario;
  const { imported, error } = await withJobs((jobs) => jobs.previewInput({ input, corrections: {}, machine }));
  if (!imported) throw new InputError(error ?? 'This is empty');
  if (imported.format === 'scenario' && imported.assumptions.length === 0) return showImported(imported);
  setContent(file.name, input);
  openDialog('paste');
}

export const takeIntoBox = async (file: File): Promise<void> => setContent(file.name, await contentOf(file));
