import type { Machine } from '../../../../core/analysis';
import { formatSpan, plural } from '../../../../core/base/format';
import { fromUnits, intersect, lengthOf, paintInPlace, toUnits, union } from '../../../../core/base/runs';
import { sectionSize, subsectionSize } from '../../../../core/kernel/sizes';
import { formatAmount, formatPlace } from '../../../../core/words/numbers';
import { addressesOf, addressSpace } from '../../axis/addresses';
import type { Content } from '../../lanes/contents';
import type { Band, Row } from '../../lanes/row';

function rootsRow({ config, state }: Machine): Row {
  const size = config.sectionsPerRoot * sectionSize(config);
  const bands = state.roots.map(
    (roots): Band => ({
      ...fromUnits(roots, size),
      look: 'plain',
      words() {
        const name = `${lengthOf(roots) === 1n ? 'root' : 'roots'} ${formatSpan(roots)}`;
        return {
          labels: [name, formatSpan(roots)],
          detail: `mem_section ${name}: allocated, ${formatAmount(config, size)} each`,
        };
      },
    }),
  );
  return { id: 'roots', height: 14, bands, cells: [{ size, within: bands, labels: (root) => [`root ${root}`] }] };
}

function subsectionsRow({ config, state }: Machine): Row {
  const size = subsectionSize(config);
  const bands = state.subsections.map((pfns): Band => {
    const range = addressesOf(config, pfns);
    const count = plural(lengthOf(range) / size, 'subsection');
    return {
      ...range,
      look: 'plain',
      words: () => ({
        labels: [count],
        detail: `${count} of ${formatAmount(config, size)} set, ${formatPlace(config, range)}`,
      }),
    };
  });
  const perSection = config.pagesPerSection / config.pagesPerSubsection;
  const labels = (index: bigint) => [`subsection ${index % perSection}`, `${index % perSection}`];
  return { id: 'subsections', height: 14, bands, cells: [{ size, within: bands, labels }] };
}

/** A section that two things share takes the colour of the first. */
function sectionTones({ config, state }: Machine, contents: readonly Content[]) {
  const tones: Pick<Content, 'start' | 'end' | 'tone' | 'kind'>[] = [];
  for (const { tone, kind, ...pfns } of contents) {
    paintInPlace(tones, toUnits(pfns, config.pagesPerSection), (old) => old ?? { tone, kind });
  }
  return intersect(tones, union(state.sections));
}

const noSections = ({ config }: Machine): Band => ({
  ...addressSpace(config),
  look: 'absent',
  words: () => ({ labels: ['FLATMEM has no sections', 'none'], detail: 'FLATMEM has no sections' }),
});

export function sectionRows(machine: Machine, contents: readonly Content[]): Row[] {
  const { config } = machine;
  const lane = { id: 'sections', title: 'Sections', term: 'section', height: 26 } as const;
  if (config.model === 'flatmem') return [{ ...lane, bands: [noSections(machine)] }];

  const size = sectionSize(config);
  const bands = sectionTones(machine, contents).map(
    ({ tone, kind, ...run }): Band => ({
      ...fromUnits(run, size),
      look: kind === 'offline' ? 'tint' : 'solid',
      tone,
      words() {
        const name = `${lengthOf(run) === 1n ? 'section' : 'sections'} ${formatSpan(run)}`;
        return {
          labels: [name, formatSpan(run)],
          detail: `Present${kind === 'ram' ? '' : ', not online'}: ${name}, ${formatPlace(config, fromUnits(run, size))}`,
        };
      },
    }),
  );
  const cells = [
    { size, within: bands, labels: (section: bigint) => [`section ${section}`, `${section}`], apart: true },
  ];
  const rows: Row[] = [
    ...(config.extreme ? [rootsRow(machine)] : []),
    { id: lane.id, height: lane.height, bands, cells },
    ...(config.model === 'vmemmap' ? [subsectionsRow(machine)] : []),
  ];
  const each = `${formatAmount(config, size)} each`;
  const heading = { title: lane.title, term: lane.term, notes: [`${each}, present only where there is memory`, each] };
  return rows.map((row, index) => (index === 0 ? { ...row, ...heading } : row));
}
