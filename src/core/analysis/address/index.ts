// What a number can mean on a machine, with the likeliest meaning first.

import { runAt, spanOf } from '../../base/runs';
import { alignDown, type Bytes, type Pfn, pow2, TiB, type VirtAddr } from '../../base/units';
import { OLD_DIRECT_MAP } from '../../kernel/bases';
import { type Config, configure } from '../../kernel/config';
import { isValid, pageToPfn, pfnToPage } from '../../mm/lookup';
import { directMapped, isUnplaced, lowmemEnd } from '../../mm/placement';
import { hasNoMapYet, type State } from '../../mm/state';
import { flawOf } from '../../scenario/flaws';
import { changeKernel, withoutBases } from '../../scenario/kernel';
import type { Kernel, Scenario } from '../../scenario/types';
import { hasExampleAddresses } from '../trace/convert';
import { type Area, areaOf } from './areas';
import { baseIn, OLD_VMEMMAP, oldArm64Bases, SPLITS, vmemmapsBelow, withBase } from './bases';
import { pagemapPfn, ptePfn } from './entries';
import { otherKernels } from './layouts';
import { isNearMemory } from './plain';

export type Kind = 'pfn' | 'physical' | 'page' | 'directMap' | 'pagemap' | 'pte';

/** A number in a text, with what the text says of it. */
export interface Mention {
  /** Digits alone may be either, and then both are given. */
  hex?: bigint;
  decimal?: bigint;
  /** `pointer` is any kernel pointer, and `fault` is an address that was accessed, which is never hashed. */
  label?: Exclude<Kind, 'directMap'> | 'pointer' | 'fault';
  /** It has sixteen digits and no `0x`, as `%p` prints it. */
  likePointer?: boolean;
}

export interface Subject {
  scenario: Scenario;
  config: Config;
  state: State;
}

/** What must be different about the machine for a reading to hold. */
export type Premise = { scenario: Scenario } & (
  | { kind: 'kernel'; change: Partial<Kernel> }
  | { kind: 'oldLayout'; before: string; change?: Partial<Kernel> }
  | { kind: 'kaslr' }
  | { kind: 'split'; pageOffset: VirtAddr }
);

export interface Reading {
  as: Kind;
  value: bigint;
  /** Present where the digits could be read both ways. */
  radix?: 'hex' | 'decimal';
  pfn: Pfn;
  /** How far the number lies into its frame or its struct page. */
  offset: Bytes;
  /** arm64 ignored the pointer's top byte. */
  tagged?: boolean;
  premise?: Premise;
}

/** Why no reading is chosen. */
export type Obstacle =
  | { kind: 'area'; area: Area }
  | {
      kind:
        | 'hashed'
        | 'otherLayout'
        | 'remote'
        | 'mapUnplaced'
        | 'noMapYet'
        | 'swapped'
        | 'hidden'
        | 'notPresent'
        | 'tooLarge';
    };

export interface Verdict {
  chosen?: Reading;
  obstacle?: Obstacle;
  /** What could make the chosen reading wrong. */
  doubt?: 'farFromMemory' | 'exampleMap' | 'mayBeHashed' | 'mayBeVirtual' | 'inferredBase' | 'mayBePage';
  others: Reading[];
}

const isMemory = ({ config, state }: Subject, pfn: Pfn) =>
  [state.ram, state.devices, config.bootRam].some((runs) => runAt<{ start: Pfn; end: Pfn }>(runs, pfn));

const isNear = ({ config, state }: Subject, { pfn }: Reading) => isNearMemory(config, state, pfn);

function inDirectMap(config: Config, value: bigint): Reading | undefined {
  const { linearMap, linearMapSize, pageSize, maxPhysmemBits } = config;
  const address = directMapped(config, value);
  const highMem = config.zoneNames.includes('HighMem');
  const end = highMem ? lowmemEnd(config) * pageSize : linearMap.origin + (linearMapSize ?? pow2(maxPhysmemBits));
  if (value < linearMap.start || value >= pow2(config.wordBits) || address >= end) return undefined;
  return { as: 'directMap', value, pfn: address / pageSize, offset: address % pageSize };
}

function inVmemmap({ vmemmap, vmemmapArea: { start, size }, structPageSize }: Config, value: bigint) {
  if (value < start || value >= start + size) return undefined;
  const [pfn, offset] = [(value - vmemmap) / structPageSize, (value - vmemmap) % structPageSize];
  return { as: 'page', value, pfn, offset } satisfies Reading;
}

function asPointer(subject: Subject, value: bigint): Reading[] {
  const { config, state } = subject;
  const pfn = isUnplaced(config, 'vmemmap') ? undefined : pageToPfn(config, state, value);
  const page = pfn !== undefined && { value, pfn, offset: value - (pfnToPage(config, state, pfn) ?? value) };
  const data = !isUnplaced(config, 'directMap') && inDirectMap(config, value);
  // A direct map that is one with physical addresses, or that KASLR has cut short, is told apart only by its RAM.
  const bounded = config.linearMap.start === 0n || config.bases.directMap !== undefined;
  return [
    ...(page ? [{ as: 'page' as const, ...page }] : []),
    ...(data && (!bounded || isNear(subject, data)) ? [data] : []),
  ];
}

/** KASAN's and MTE's tags replace the top byte of an arm64 pointer. */
function untagged(subject: Subject, value: bigint): Reading[] {
  const plain = value | (0xffn << 56n);
  if (subject.config.arch !== 'arm64' || plain === value || (value & pow2(55)) === 0n) return [];
  return asPointer(subject, plain)
    .filter(({ pfn }) => isMemory(subject, pfn))
    .map((reading) => ({ ...reading, value, tagged: true }));
}

const isKernelPointer = (value: bigint) => value >> 56n === 0xffn;

const isNarrowPointer = ({ wordBits, arch, linearMap }: Config, value: bigint) =>
  wordBits === 32 && arch !== 'toy' && value >= linearMap.start && value < pow2(32);

/** Every reading that the number's form allows, in the order in which equally good ones are preferred. */
function readingsOf(subject: Subject, value: bigint, label: Mention['label']): Reading[] {
  const { config } = subject;
  const { pageSize } = config;
  const as = (kind: Kind, pfn: unknown, offset = 0n): Reading[] =>
    typeof pfn === 'bigint' && pfn < pow2(Math.min(config.wordBits, 64 - config.pageShift))
      ? [{ as: kind, value, pfn, offset }]
      : [];
  const pointers = [...asPointer(subject, value), ...untagged(subject, value)];
  const [pfn, physical] = [as('pfn', value), as('physical', value / pageSize, value % pageSize)];
  const [pte, pagemap] = [as('pte', ptePfn(config, value)), as('pagemap', pagemapPfn(config, value))];
  if (label === 'pointer' || label === 'fault' || label === 'page') return pointers;
  if (label) return { pfn, physical, pte, pagemap }[label];
  if (isKernelPointer(value)) return pointers;
  // Bits 55 to 61 are set in most pagemap entries, and in few page table entries.
  const entries = (value >> 55n) % 128n === 0n ? [...pte, ...pagemap] : [...pagemap, ...pte];
  return [
    ...pfn,
    ...(config.linearMap.start === 0n ? [...physical, ...pointers] : [...pointers, ...physical]),
    ...entries,
  ];
}

const SENSELESS = 9;

/** Lower is likelier. */
function rankOf(subject: Subject, reading: Reading): number {
  const { as, pfn, offset, value } = reading;
  const [near, memory] = [isNear(subject, reading), isMemory(subject, pfn)];
  if (as === 'pfn') return near ? 0 : pfn < spanOf(subject.state.ram).end ? 6 : SENSELESS;
  if (as === 'page' || as === 'directMap') return memory ? 1 : near ? 4 : SENSELESS;
  if (as !== 'physical') return memory && value > 0xffffn ? 3 : SENSELESS;
  if (pfn === 0n || !near) return SENSELESS;
  return memory ? (offset === 0n ? 1 : 2) : 5;
}

/** The same pointer under each other layout that puts it in this machine's memory. */
function underOtherLayouts(subject: Subject, value: bigint, label: Mention['label']): Reading[] {
  const { scenario, config } = subject;
  const found: Reading[] = [];
  function attempt(premise: Premise, wanted?: Kind) {
    if (flawOf(premise.scenario)) return;
    const other = configure(premise.scenario);
    const reading = (other.model === 'vmemmap' && inVmemmap(other, value)) || inDirectMap(other, value);
    if (!reading || reading.as !== (wanted ?? reading.as) || (label === 'page' && reading.as !== 'page')) return;
    if (isMemory(subject, (reading.pfn * other.pageSize) / config.pageSize)) found.push({ ...reading, premise });
  }
  const bare = withoutBases(scenario);
  const { vmemmap, directMap, vmalloc } = config.bases;
  if ((vmemmap ?? directMap ?? vmalloc) === undefined) {
    const changes = otherKernels(scenario.kernel);
    const under = (change: Partial<Kernel>) =>
      attempt({ kind: 'kernel', change, scenario: changeKernel(bare, change) });
    changes.filter(({ pageSize }) => !pageSize).forEach(under);
    for (const change of config.arch === 'arm64'
      ? [{}, ...changes.filter(({ pageSize, version }) => !pageSize && !version)]
      : []) {
      const old = changeKernel(bare, change);
      attempt({ kind: 'oldLayout', before: '5.4', change, scenario: { ...old, bases: oldArm64Bases(old) } });
    }
    if (found.length === 0) changes.filter(({ pageSize }) => pageSize).forEach(under);
    for (const pageOffset of config.zoneNames.includes('HighMem') && label !== 'fault' ? SPLITS.slice(1) : []) {
      const moved = withBase(bare, 'directMap', BigInt.asUintN(32, pageOffset - config.linearMap.origin));
      attempt({ kind: 'split', pageOffset, scenario: moved }, 'directMap');
    }
  }
  if (config.arch !== 'x86_64' || vmemmap !== undefined) return found;
  if (scenario.kernel.vaBits !== 57) {
    attempt(
      { kind: 'oldLayout', before: '4.20', scenario: withBase(scenario, 'directMap', OLD_DIRECT_MAP) },
      'directMap',
    );
    attempt({ kind: 'oldLayout', before: '2.6.30', scenario: withBase(scenario, 'vmemmap', OLD_VMEMMAP) }, 'page');
  }
  // Without KASLR, vmalloc's addresses are nearly all in the first TiB of its area.
  const inVmalloc = vmalloc
    ? areaOf(scenario, config, value) === 'vmalloc'
    : label !== 'page' && alignDown(value, TiB) === baseIn(config, 'vmalloc');
  if (found.length > 0 || inVmalloc) return found;
  for (const moved of vmemmapsBelow(scenario, value)) attempt({ kind: 'kaslr', scenario: moved }, 'page');
  return found;
}

/** A pointer that is said to be a struct page's, and is not at the start of one, suggests that they have another size. */
function underOtherSize({ scenario, config }: Subject, reading: Reading): Reading[] {
  if (reading.as !== 'page' || reading.offset === 0n || config.arch !== 'x86_64' || config.model !== 'vmemmap')
    return [];
  return [56, 64].flatMap((structPageSize): Reading[] => {
    const premise = { kind: 'kernel' as const, change: { structPageSize } };
    const other = changeKernel(scenario, premise.change);
    const found = inVmemmap(configure(other), reading.value);
    return found?.offset === 0n ? [{ ...found, premise: { ...premise, scenario: other } }] : [];
  });
}

/** No machine's PFNs come near this, and a process's libraries, heap and stack lie above it. */
const LOWEST_USER_POINTER = pow2(37);

/** A stray pointer misses RAM by less than this, and one from a map that has moved mostly by more. */
const FURTHEST_STRAY = TiB;

/** Says what a number is that has no sensible reading. `own` is what its form allows all the same. */
function lastResort(subject: Subject, value: bigint, label: Mention['label'], own: readonly Reading[]): Verdict {
  const { scenario, config, state } = subject;
  const stop = (obstacle: Obstacle, others: Reading[] = []): Verdict => ({ obstacle, others });
  const pagemap = !label || label === 'pagemap' ? pagemapPfn(config, value) : undefined;
  if (value >= pow2(64)) return stop({ kind: 'tooLarge' });
  if (pagemap === 'hidden' || pagemap === 'swapped') return stop({ kind: pagemap });
  if (label === 'pte' || label === 'pagemap') return stop({ kind: 'notPresent' });
  if (label === 'pfn' || label === 'physical') return stop({ kind: 'tooLarge' });
  const area = areaOf(scenario, config, value);
  const pointer = own.find(({ as }) => as === 'page' || as === 'directMap');
  if (
    !label &&
    !pointer &&
    !isNarrowPointer(config, value) &&
    value < LOWEST_USER_POINTER &&
    area !== 'poison' &&
    own[0]
  ) {
    return { chosen: own[0], others: [] };
  }
  const others = underOtherLayouts(subject, value, label);
  const [first] = others;
  // Today's vmalloc lies where some other layouts have their maps, and is the likelier answer.
  const unlikely =
    first?.premise?.kind === 'kaslr' || (!pointer && area.startsWith('vmalloc') && first?.as === 'directMap');
  if (first && !unlikely && (pointer || config.wordBits === 64)) return stop({ kind: 'otherLayout' }, others);
  const beyond = pointer ? (pointer.pfn - spanOf(state.ram).end) * config.pageSize : 0n;
  if (
    label === 'page' &&
    others.length === 1 &&
    first?.premise?.kind === 'kaslr' &&
    first.offset === 0n &&
    (!pointer || beyond > FURTHEST_STRAY)
  ) {
    return { chosen: first, doubt: 'inferredBase', others: [] };
  }
  if (pointer && beyond > FURTHEST_STRAY) return stop({ kind: 'remote' }, [...others, pointer]);
  if (pointer) return { chosen: pointer, doubt: 'farFromMemory', others };
  if (label === 'page' && config.model !== 'vmemmap')
    return stop({ kind: hasNoMapYet(state) ? 'noMapYet' : 'mapUnplaced' });
  if (label === 'page' && first) return stop({ kind: 'area', area: 'randomised' }, others);
  const entry = own.find(({ as, pfn }) => as === 'pagemap' && pfn < pow2(config.maxPhysmemBits - config.pageShift));
  if (entry) return { chosen: entry, doubt: 'farFromMemory', others };
  const addressable = own.filter(({ as }) => as === 'physical' && value < pow2(config.maxPhysmemBits));
  return stop({ kind: 'area', area }, [...others, ...addressable]);
}

export function judge(subject: Subject, { hex, decimal, label, likePointer }: Mention): Verdict {
  const { config, state } = subject;
  const value = hex ?? decimal ?? 0n;
  const both = hex !== undefined && decimal !== undefined && hex !== decimal;
  const inRadix = (radix: 'hex' | 'decimal', number?: bigint) =>
    number === undefined || number >= pow2(64)
      ? []
      : readingsOf(subject, number, label).map((reading) => (both ? { ...reading, radix } : reading));
  const [asHex, asDecimal] = [inRadix('hex', hex), inRadix('decimal', decimal)];
  // People count frames in decimal, and nothing else.
  const own = [...asDecimal.filter(({ as }) => as === 'pfn'), ...asHex, ...asDecimal.filter(({ as }) => as !== 'pfn')];
  const sensible = own
    .map((reading) => ({ reading, rank: rankOf(subject, reading) }))
    .filter(({ rank }) => rank < SENSELESS)
    .sort((a, b) => a.rank - b.rank)
    .map(({ reading }) => reading);

  // `%p` hashes a 64-bit pointer to 32 bits.
  const narrowed = config.wordBits === 64 && value >= pow2(16) && value < pow2(32);
  const saidPointer = (label === 'page' || label === 'pointer') && config.linearMap.start > 0n;
  if (narrowed && (saidPointer || (likePointer && !label && value % config.pageSize !== 0n))) {
    return { obstacle: { kind: 'hashed' }, others: label ? [] : sensible.filter(({ as }) => as === 'physical') };
  }
  const stated = label === 'pfn' || label === 'physical' || label === 'pte' || label === 'pagemap';
  const [chosen = stated ? own[0] : undefined, ...others] = sensible;
  const mayBeVirtual = !label && hex !== undefined && chosen?.as === 'physical' && isNarrowPointer(config, value);
  if (!chosen || (mayBeVirtual && !isMemory(subject, chosen.pfn))) return lastResort(subject, value, label, own);
  if (label === 'page' && chosen.as !== 'page' && config.model !== 'vmemmap') {
    return { obstacle: { kind: hasNoMapYet(state) ? 'noMapYet' : 'mapUnplaced' }, others: sensible };
  }
  const isExample = config.arch !== 'toy' && hasExampleAddresses(config);
  const far = !isNear(subject, chosen) && !isValid(config, state, chosen.pfn) && chosen.as !== 'pfn';
  const doubts = {
    exampleMap: chosen.as === 'page' && isExample,
    farFromMemory: far,
    mayBeHashed: narrowed && likePointer && !label,
    mayBeVirtual,
    mayBePage: !label && chosen.as === 'directMap' && config.model !== 'vmemmap' && isExample,
  };
  const doubt = (Object.keys(doubts) as (keyof typeof doubts)[]).find((each) => doubts[each]);
  return { chosen, doubt, others: [...others, ...(label === 'page' ? underOtherSize(subject, chosen) : [])] };
}
