import type { Machine } from '../../../../core/analysis';
import { plural } from '../../../../core/base/format';
import { paintInPlace, type Range } from '../../../../core/base/runs';
import type { Zone } from '../../../../core/mm/state';
import { formatPlace } from '../../../../core/words/numbers';
import { addressesOf } from '../../axis/addresses';
import type { Band, Row } from '../../lanes/row';

/** Spans of interleaved nodes overlap; a part that several cover names the first and counts the rest. */
type Covered = Range & { zone: Zone; others: number };

export function zonesRow({ config, state }: Machine): Row {
  const covered: Covered[] = [];
  for (const zone of state.zones) {
    paintInPlace(covered, zone, (old) => (old ? { zone: old.zone, others: old.others + 1 } : { zone, others: 0 }));
  }
  const manyNodes = state.zones.some(({ node }) => node !== state.zones[0]?.node);
  const bands = covered.map(
    ({ zone, others, ...pfns }): Band => ({
      ...addressesOf(config, pfns),
      look: 'plain',
      words() {
        const name = others ? `${zone.name} +${others}` : zone.name;
        const span = `spans ${formatPlace(config, addressesOf(config, zone))}, with ${plural(zone.present, 'page')} present`;
        const overlap = others ? `; ${plural(others, 'other zone')} can reach here too` : '';
        return {
          labels: [
            ...(manyNodes && !others ? [`${name} · node ${zone.node}`] : []),
            name,
            ...(name === 'Movable' ? ['Mov.', 'M'] : []),
          ],
          detail: `Zone ${zone.name} of node ${zone.node} ${span}${overlap}`,
        };
      },
    }),
  );
  return { id: 'zones', title: 'Zones', term: 'zone', notes: ['what the memory may be used for'], height: 22, bands };
}
