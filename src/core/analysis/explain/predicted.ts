// What a log states, beside what the model computes for the same thing.

import {
  clip,
  fromUnits,
  intersect,
  lengthOf,
  type Range,
  roundOut,
  spanOf,
  subtract,
  totalLength,
  union,
} from '../../base/runs';
import { same } from '../../base/same';
import { alignUp, type Bytes, pow2 } from '../../base/units';
import { rulesOf, sameSeries } from '../../kernel/arch/releases';
import type { ZoneName } from '../../kernel/arch/types';
import type { Config } from '../../kernel/config';
import { blockSize, bootRamBytes } from '../../kernel/sizes';
import { describedPfns, validPfns } from '../../mm/lookup';
import type { State } from '../../mm/state';
import { bootMovable, zoneRanges } from '../../mm/zones';
import type { Logged } from '../../scenario/types';
import type { Dispute } from './disputes';
import { editedSince, type RamAccount } from './ram';

type Both<Value> = { predicted: Value; logged: Value };

type Starts = NonNullable<Logged['movable']>;

type Figures =
  | ({ kind: 'ram' } & Both<Bytes>)
  | ({ kind: 'movable' } & Both<Starts>)
  | ({ kind: 'zone'; zone: ZoneName } & Both<readonly Range[]>)
  | ({ kind: 'blockSize' } & Both<Bytes>)
  /** With `logSpansGaps`, the log has the predicted ranges, joined across parts that are not mapped. */
  | ({ kind: 'vmemmap'; logSpansGaps: boolean } & Both<readonly Range[]>)
  | ({ kind: 'unavailablePages' } & Both<bigint>);

/** `mismatch` is present where the two figures differ, and holds the circumstances that could explain it. */
export type Prediction = Figures & {
  mismatch?: { ramEdited: boolean; excerpt: boolean; otherVersion?: { logged: string; modelled: string } };
};

/** `init_unavailable_range`: the struct pages of holes, in every pageblock whose first PFN is valid. */
export function unavailablePages(config: Config, booted: State): bigint {
  const pageblock = pow2(config.pageblockOrder);
  const walked = union(
    validPfns(config, booted).map((run) => roundOut({ ...run, start: alignUp(run.start, pageblock) }, pageblock)),
  );
  return totalLength(
    subtract(intersect(union(booted.owners), intersect(walked, describedPfns(config, booted))), booted.ram),
  );
}

function zoneFigures(config: Config, logged: NonNullable<Logged['zones']>): Figures[] {
  const predicted = zoneRanges(config)
    .filter(({ start, end }) => start < end)
    .map((zone) => ({ ...zone, ...fromUnits(zone, config.pageSize) }));
  return [...new Set([...predicted, ...logged].map(({ name }) => name))].map((zone) => {
    const rangesIn = (zones: typeof logged) =>
      zones.filter(({ name }) => name === zone).map(({ start, end }) => ({ start, end }));
    return { kind: 'zone', zone, predicted: rangesIn(predicted), logged: rangesIn(logged) };
  });
}

/** `vmemmap_populate_hugepages` prints one range for as long as the RAM behind it is contiguous. */
function vmemmapFigures(predicted: readonly Range[], logged: readonly Range[]): Figures {
  const logSpansGaps = same(spanOf(predicted), spanOf(logged)) && subtract(predicted, logged).length === 0;
  return { kind: 'vmemmap', predicted, logged, logSpansGaps };
}

export function predictionsOf(config: Config, booted: State, logged: Logged = {}): Prediction[] {
  const [ramEdited, excerpt] = [editedSince(config, logged), logged.excerpt === true];
  const figures: Figures[] = [];
  if (logged.countedBytes !== undefined) {
    figures.push({ kind: 'ram', predicted: bootRamBytes(config), logged: logged.countedBytes });
  }
  // x86 can print a limit that lies past the last RAM. The zone itself ends with the RAM.
  const end = ramEdited || excerpt ? pow2(64) : spanOf(config.bootRam).end * config.pageSize;
  if (logged.zones)
    figures.push(
      ...zoneFigures(
        config,
        logged.zones.flatMap((zone) => clip([zone], { start: 0n, end })),
      ),
    );
  if (logged.movable) {
    const predicted = bootMovable(config).map(({ node, start }) => ({ node, start: start * config.pageSize }));
    figures.push({ kind: 'movable', predicted, logged: logged.movable });
  }
  if (logged.blockSize !== undefined) {
    figures.push({ kind: 'blockSize', predicted: blockSize(config), logged: logged.blockSize });
  }
  if (logged.vmemmap) figures.push(vmemmapFigures(union(booted.vmemmap), union(logged.vmemmap)));
  if (logged.unavailablePages !== undefined) {
    const predicted = unavailablePages(config, booted);
    figures.push({ kind: 'unavailablePages', predicted, logged: BigInt(logged.unavailablePages) });
  }
  const modelled = rulesOf(config);
  const { version = modelled } = logged;
  const otherVersion = sameSeries({ version }, { version: modelled }) ? undefined : { logged: version, modelled };
  const mismatch = { ramEdited, excerpt, otherVersion };
  return figures.map((each) => (same(each.predicted, each.logged) ? each : { ...each, mismatch }));
}

/** A difference contradicts nothing if the user has edited the RAM, or if it lies only in how the log is printed. */
export function disputeOf(prediction: Prediction): Dispute | undefined {
  if (!prediction.mismatch || prediction.mismatch.ramEdited) return undefined;
  switch (prediction.kind) {
    case 'ram':
      return 'ram';
    case 'zone':
      return prediction.mismatch.excerpt ? 'ram' : 'zones';
    case 'movable':
      return 'zones';
    case 'blockSize':
      return 'blocks';
    case 'unavailablePages':
      return 'memoryMap';
    case 'vmemmap': {
      const onlyMoved = lengthOf(spanOf(prediction.predicted)) === lengthOf(spanOf(prediction.logged));
      return prediction.logSpansGaps || onlyMoved ? undefined : 'memoryMap';
    }
  }
}

export function disputesOf(predictions: readonly Prediction[], { doubt }: RamAccount): Dispute[] {
  const disputes = predictions.flatMap((prediction) => disputeOf(prediction) ?? []);
  return [...new Set<Dispute>(doubt?.kind === 'tooMuch' ? [...disputes, 'memoryMap'] : disputes)];
}
