// The two ways to a page of persistent memory: drivers/nvdimm/pmem.c as a disk, and fs/dax.c.

import { formatCount } from '../base/format';
import { runAt } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import { isNamespace } from '../mm/namespace';
import { referencesOf } from '../mm/references';
import type { Device, State } from '../mm/state';
import type { StepOf } from '../scenario/types';
import type { Applied, Outcome } from './outcome';
import { pin } from './pins';
import { countOf, EXAMPLE_RAM, exampleRamPage, noFreeRam, notMapped, pageName, pageRefusal } from './used-pages';

function throughPageCache(config: Config, state: State, pfn: Pfn, device: Device): Outcome {
  if (device.type === 'devdax') {
    const why = 'Device DAX is a character device that can only be mapped: it has no `read`, and no page cache.';
    return pageRefusal(config, pfn, 'EINVAL', 'vfs_read', why, 'no page cache');
  }
  const cachePage = exampleRamPage(config, state);
  if (cachePage === undefined) return noFreeRam(config, pfn, 'ENOMEM', 'filemap_read');
  const countDuring = referencesOf(config, state, pfn)?.count ?? 0;
  return {
    result: 'ok',
    sentence: `Without DAX the CPU copies ${pageName(pfn)} twice: into the page cache at ${pageName(cachePage)}, then into the process's buffer. The pmem's own struct page plays no part.`,
    functions: ['filemap_read', 'pmem_submit_bio', 'pmem_do_read', 'copy_folio_to_iter'],
    caveat: EXAMPLE_RAM,
    use: { kind: 'read', via: 'pageCache', pfn, copies: 2, cachePage, countDuring },
  };
}

/** Direct I/O pins its buffer for as long as the transfer takes, and no longer. */
function intoDaxMapping(config: Config, state: State, pfn: Pfn, device: Device): Outcome {
  const during = pin(config, state, { op: 'pin', pfn, longterm: false, p2pdma: false });
  if (during.outcome.result !== 'ok') return during.outcome;
  const countDuring = referencesOf(config, during.state, pfn)?.count ?? 0;
  const count = device.compoundPages > 1n ? "its compound page's count" : 'its count';
  return {
    result: 'ok',
    sentence: `The process maps ${pageName(pfn)} itself, and a direct read from another disk lands in it with no copy by the CPU. That needs its struct page: ${count} goes from ${countOf(config, state, pfn)} to ${formatCount(countDuring)} and back.`,
    functions: [
      device.type === 'fsdax' ? 'dax_iomap_fault' : 'dev_dax_huge_fault',
      'iov_iter_extract_pages',
      'pin_user_pages_fast',
      'bio_release_pages',
    ],
    use: { kind: 'read', via: 'dax', pfn, copies: 0, countDuring },
  };
}

export function read(config: Config, state: State, { pfn, via }: StepOf<'read'>): Applied {
  const device = runAt(state.devices, pfn);
  if (!device || !isNamespace(device)) {
    const why = `${pageName(pfn)} is not in a pmem namespace.`;
    return { state, outcome: pageRefusal(config, pfn, 'ENOENT', 'vfs_read', why, 'not pmem') };
  }
  const path = via === 'dax' ? intoDaxMapping : throughPageCache;
  return { state, outcome: notMapped(config, state, pfn, 'vfs_read') ?? path(config, state, pfn, device) };
}
