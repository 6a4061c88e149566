// include/linux/mm_types.h: what a build's options add to struct page.

import { orderBase2 } from '../../core/base/units';
import type { Config } from '../../core/kernel/config';
import type { Options } from './options';

/** Returns whether the kernel would define `LAST_CPUPID_NOT_IN_PAGE_FLAGS`. */
function cpupidLeftOut({ on }: Options, { flags, wordBits }: Config): boolean {
  if (!on('NUMA_BALANCING')) return false;
  const bits = (count: number, ...names: string[]) => (on(...names) ? count : 0);
  const taken =
    bits(1, 'MEMORY_FAILURE') +
    bits(wordBits === 64 ? 2 : 0, 'PAGE_IDLE_FLAG') +
    bits(1, 'ARCH_USES_PG_ARCH_2') +
    bits(1, 'ARCH_USES_PG_ARCH_3') +
    bits(3, 'LRU_GEN') +
    bits(8, 'KASAN_SW_TAGS', 'KASAN_HW_TAGS');
  const cpus = Number.parseInt(on('NR_CPUS')?.value ?? '', 10) || 1;
  return taken + 8 + orderBase2(Math.max(cpus, 1)) > flags.spareBits;
}

export function structPageOf(options: Options, config: Config) {
  const word = config.wordBits / 8;
  const [owner, balancing, kmsan] = [['MEMCG', 'SLAB_OBJ_EXT'], ['NUMA_BALANCING'], ['KMSAN']].map((names) =>
    options.on(...names),
  );
  const extras = [
    { option: owner, bytes: word },
    { option: cpupidLeftOut(options, config) ? balancing : undefined, bytes: 4 },
    { option: kmsan, bytes: 2 * word },
  ].flatMap(({ option, bytes }) => (option ? [{ ...option, bytes }] : []));
  const stated = options.get('HAVE_ALIGNED_STRUCT_PAGE');
  const aligned = stated ? stated.value !== 'n' : ['x86_64', 'i386', 'arm64', 's390x'].includes(config.arch);
  const unit = aligned ? 2 * word : word;
  // Every struct page has its flags, five words that depend on the page's use, `_mapcount` and `_refcount`.
  const least = 6 * word + 8;
  const fields = extras.reduce((total, { bytes }) => total + bytes, least);
  const value = Math.ceil(fields / unit) * unit;
  const sum = [`${least} in every build`, ...extras.map(({ bytes, why }) => `${bytes} for ${why}`)].join(' + ');
  const lines = [...extras, stated, options.get('MEMCG')].flatMap((option) => option?.line ?? []);
  return { value, why: value > fields ? `${sum}, rounded up to a multiple of ${unit}` : sum, lines };
}
