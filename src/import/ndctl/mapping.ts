// One namespace as a step that has no address yet, and the choices that its listing leaves open.

import { quote } from '../../core/base/errors';
import { formatBytes } from '../../core/base/format';
import { GiB, isPow2 } from '../../core/base/units';
import type { Config } from '../../core/kernel/config';
import { defaultAlignment, supportedAlignments } from '../../core/mm/namespace';
import type { Scenario } from '../../core/scenario/types';
import { type Choice, choice } from '../shared/choices';
import { atLine } from '../shared/refusals';
import type { Assumption, Corrections } from '../shared/types';
import type { Listing } from './objects';
import { type Mapping, offerOf, rawSize, roundest, sizeIn, within } from './sizes';

/** `memory` and `dax` are the older names of `fsdax` and `devdax`. */
export const TYPES = new Map<string, Mapping['type']>([
  ['fsdax', 'fsdax'],
  ['memory', 'fsdax'],
  ['devdax', 'devdax'],
  ['dax', 'devdax'],
]);

export function mappingOf(config: Config, listed: Listing, type: Mapping['type'], corrections: Corrections): Mapping {
  const { fields, parent, before, lines } = listed;
  const map = fields.get('map') ?? corrections.pmemMap ?? 'dev';
  if (map !== 'dev' && map !== 'mem') throw atLine(lines[0], `"map" is ${quote(map)}, not dev or mem`);
  const align = fields.has('align')
    ? roundest(sizeIn(listed, 'align'))
    : BigInt(corrections.pmemAlign ?? defaultAlignment(config));
  if (!isPow2(align)) throw atLine(lines[0], `"align" is ${align}, not a power of two`);
  const node = Number(fields.get('numa_node') ?? parent?.fields.get('numa_node') ?? corrections.pmemNode ?? 0);
  const step: Mapping = { op: 'mapDevice', type, start: 0n, size: 0n, node: Math.max(node, 0), map, align };
  const offered = sizeIn(listed, 'size');
  const whole = before?.fields.get('mode') === 'raw' && roundest(sizeIn(before, 'size'));
  const fits = whole && within(offerOf(config, { ...step, size: whole }), offered);
  return { ...step, size: fits ? whole : rawSize(config, step, offered) };
}

export function unstated(
  config: Config,
  listings: readonly Listing[],
  { memory }: Scenario,
  corrections: Corrections,
): Assumption[] {
  const lacks = (key: string) => listings.some(({ fields }) => !fields.has(key));
  const assume = (field: 'pmemMap' | 'pmemAlign' | 'pmemNode', label: string, choices: Choice[]) =>
    choice(field, label, choices, 'not listed; "ndctl list -v" prints it', corrections);
  const nodes = [...new Set([0, ...memory.map(({ node }) => node)])].sort((a, b) => a - b);
  const noNode = listings.some(({ fields, parent }) => !fields.has('numa_node') && !parent?.fields.has('numa_node'));
  const maps = ['dev', 'mem'].map((map): Choice => [map, `map=${map}`]);
  const usual = defaultAlignment(config);
  const others = supportedAlignments(config).filter((size) => size !== usual && size >= config.pageSize && size <= GiB);
  const aligns = [usual, ...others].map((size): Choice => [Number(size), formatBytes(size)]);
  return [
    ...assume('pmemMap', 'Struct pages of namespaces', lacks('map') ? maps : []),
    ...assume('pmemAlign', 'Alignment of namespaces', lacks('align') ? aligns : []),
    ...assume('pmemNode', 'Node of namespaces', noNode ? nodes.map((node) => [node, `${node}`]) : []),
  ];
}
