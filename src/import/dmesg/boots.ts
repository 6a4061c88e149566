// A paste may hold several boots. Copies of one boot are accepted, but boots that differ are refused.
import { InputError } from '../../core/base/errors';
import { min } from '../../core/base/units';
import { entriesOf, FIRMWARE_ENTRY, USER_ENTRY } from './e820';
import { GOOD_LOG, type Hit, type Log } from './log';
import { AFTER_RANGES, BANNER, MEMORY_LINE } from './messages';
import { HEADING, listedRanges } from './ranges';
import { percpuPageSizes } from './sizes';

interface Sighting {
  value: unknown;
  line: number;
}

function differ(what: string, one: Sighting | undefined, other: Sighting): never {
  const reason = `This log holds two different boots: lines ${one?.line} and ${other.line} differ in ${what}`;
  throw new InputError(`${reason}. Keep only one. ${GOOD_LOG}`);
}

function requireSame(what: string, sightings: readonly Sighting[]): void {
  const other = sightings.find(({ value }) => value !== sightings[0]?.value);
  if (other) differ(what, sightings[0], other);
}

/** A copy that was cut short may lack the end of a list, but the items that it has must match. */
function requireSameLists(what: string, lists: readonly { items: Sighting[]; whole: boolean }[]): void {
  const longest = lists.reduce((best: Sighting[], { items }) => (items.length > best.length ? items : best), []);
  for (const { items, whole } of lists) {
    const at = items.findIndex(({ value }, index) => value !== longest[index]?.value);
    const other = items[at] ?? (whole && items.length < longest.length ? items.at(-1) : undefined);
    const one = longest[at < 0 ? items.length : at];
    if (one && other) differ(what, one.line < other.line ? one : other, one.line < other.line ? other : one);
  }
}

function requireSameMaps(log: Log, pattern: RegExp): void {
  const entries = entriesOf(log, pattern);
  const lowest = entries.reduce((low, { start }) => min(low, start), 2n ** 64n);
  const maps: Sighting[][] = [];
  for (const { start, end, type, line } of entries) {
    const value = `${start} ${end} ${type}`;
    if (value === maps.at(-1)?.at(-1)?.value) continue;
    if (start === lowest) maps.push([]);
    maps.at(-1)?.push({ value, line });
  }
  requireSameLists(
    'the e820 map',
    maps.map((items) => ({ items, whole: false })),
  );
}

/** Returns the fullest copy of the boot. */
export function oneBoot(log: Log): Log {
  const doubled = (hit: Hit, before?: Hit) => before && hit.line - before.line <= 1;
  const headings = log.all(HEADING).filter((hit, index, all) => !doubled(hit, all[index - 1]));
  const banners = log.all(BANNER);
  const lists = headings.map(({ at }, index) => {
    const section = log.between(at, headings[index + 1]?.at);
    const after = section.first(AFTER_RANGES);
    const ranges = listedRanges(section.between(at, after?.at), 1n);
    const items = ranges.map(({ start, end, node, line }) => ({ value: `${start} ${end} ${node}`, line }));
    return { items, whole: after !== undefined };
  });
  const said = (hits: Hit[], group: number) => hits.map(({ line, groups }) => ({ value: groups[group], line }));
  requireSameLists('RAM', lists);
  requireSame('kernel version', said(banners, 0));
  requireSameMaps(log, FIRMWARE_ENTRY);
  requireSameMaps(log, USER_ENTRY);
  requireSame('page size', percpuPageSizes(log));
  requireSame('RAM', said(log.all(MEMORY_LINE), 1));

  // A copy starts at the banner before its list, or else at the list.
  const starts = [0];
  let next = 0;
  for (const [index, { at }] of headings.entries()) {
    let start = at;
    for (; (banners[next]?.at ?? at) < at; next++) start = banners[next]?.at ?? at;
    if (index > 0) starts.push(start);
  }
  const copies = starts.map((start, index) => log.between(start, starts[index + 1]));
  const whole = copies.filter((_, index) => lists[index]?.whole && lists[index].items.length > 0);
  return (whole.length > 0 ? whole : copies).reduce((best, copy) => (copy.length > best.length ? copy : best));
}
