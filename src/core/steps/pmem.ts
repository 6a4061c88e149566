// The two ways to a page of persistent memory: drivers/nvdimm/pmem.c as a disk, and fs/dax.c.

import { runAt } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import { isNamespace } from '../mm/namespace';
import type { Device, State } from '../mm/state';
import type { StepOf } from '../scenario/types';
import type { Applied, Outcome } from './outcome';
import { success } from './outcome';
import { pin } from './pins';
import { countOf, exampleRamPage, noFreeRam, notMapped, pageRefusal } from './used-pages';

function throughPageCache(config: Config, state: State, pfn: Pfn, device: Device): Outcome {
  if (device.type === 'devdax') return pageRefusal(config, pfn, 'EINVAL', 'vfs_read', { kind: 'noPageCache' });
  const cachePage = exampleRamPage(config, state);
  if (cachePage === undefined) return noFreeRam(config, pfn, 'ENOMEM', 'filemap_read');
  const countDuring = countOf(config, state, pfn);
  return success(
    { kind: 'readThroughCache', pfn, cachePage },
    ['filemap_read', 'pmem_submit_bio', 'pmem_do_read', 'copy_folio_to_iter'],
    {
      warnings: [{ kind: 'exampleRamPage' }],
      use: { kind: 'read', via: 'pageCache', pfn, copies: 2, cachePage, countDuring },
    },
  );
}

/** Direct I/O pins its buffer for as long as the transfer takes, and no longer. */
function intoDaxMapping(config: Config, state: State, pfn: Pfn, device: Device): Outcome {
  const during = pin(config, state, { op: 'pin', pfn, longterm: false, p2pdma: false });
  if (during.outcome.result !== 'ok') return during.outcome;
  const countDuring = countOf(config, during.state, pfn);
  const compound = device.compoundPages > 1n;
  const fault = device.type === 'fsdax' ? 'dax_iomap_fault' : 'dev_dax_huge_fault';
  return success(
    { kind: 'readByDax', pfn, compound, before: countOf(config, state, pfn), during: countDuring },
    [fault, 'iov_iter_extract_pages', 'pin_user_pages_fast', 'bio_release_pages'],
    { use: { kind: 'read', via: 'dax', pfn, copies: 0, countDuring } },
  );
}

export function read(config: Config, state: State, { pfn, via }: StepOf<'read'>): Applied {
  const device = runAt(state.devices, pfn);
  if (!device || !isNamespace(device))
    return { state, outcome: pageRefusal(config, pfn, 'ENOENT', 'vfs_read', { kind: 'notPmem', pfn }) };
  const path = via === 'dax' ? intoDaxMapping : throughPageCache;
  return { state, outcome: notMapped(config, state, pfn, 'vfs_read') ?? path(config, state, pfn, device) };
}
