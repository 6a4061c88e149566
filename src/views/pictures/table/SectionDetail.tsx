import type { Machine } from '../../../core/analysis';
import { hasExampleAddresses } from '../../../core/analysis/trace/convert';
import { locate, sectionFlagMask } from '../../../core/analysis/trace/fields';
import { missingSection } from '../../../core/analysis/trace/valid';
import { formatBytes, formatCount, hex, plural } from '../../../core/base/format';
import { clip, totalLength, toUnits } from '../../../core/base/runs';
import type { Pfn } from '../../../core/base/units';
import { subsectionSize } from '../../../core/kernel/sizes';
import { sectionOf } from '../../../core/mm/lookup';
import { SECTION_FLAGS, sectionFlags, sectionMemMap, sectionPfns, subsectionBits } from '../../../core/mm/sections';
import type { SectionRun } from '../../../core/mm/state';
import { whyNoSection } from '../../../core/words/trace/missing-section';
import { Hint } from '../../kit/Hint';
import { Prose } from '../../kit/Prose';
import { box, pathsByTone, pickPfn, subsectionTones } from './cells';
import { Picker } from './Picker';

interface Props {
  machine: Machine;
  pfn: Pfn;
  width: number;
  onSelect(pfn: Pfn): void;
}

const FLAGS = {
  present: ['present', 'SECTION_MARKED_PRESENT'],
  hasMemMap: ['has map', 'SECTION_HAS_MEM_MAP'],
  online: ['online', 'SECTION_IS_ONLINE'],
  early: ['early', 'SECTION_IS_EARLY'],
  taintZoneDevice: ['device taint', 'SECTION_TAINT_ZONE_DEVICE'],
} as const;

/** The least that WCAG allows a target. */
const BITMAP_HEIGHT = 24;
const BITMAP_LABEL_WIDTH = 170;

function Bitmap({ machine: { config, state, changes }, pfn, width: room, onSelect }: Props) {
  const { section, subsection } = locate(config, pfn);
  const count = config.pagesPerSection / config.pagesPerSubsection;
  const bits = subsectionBits(config, state, section);
  const width = Math.min(room < 480 ? room : room - BITMAP_LABEL_WIDTH, Number(count) * 40);
  const pitch = width / Number(count);
  const pfns = sectionPfns(config, { start: section, end: section + 1n });
  const changed = clip(changes?.subsections ?? [], pfns).map(({ start, end }) =>
    toUnits({ start: start - pfns.start, end: end - pfns.start }, config.pagesPerSubsection),
  );
  const pick = (bit: bigint) => {
    const start = section * config.pagesPerSection + bit * config.pagesPerSubsection;
    onSelect(pickPfn(state, { start, end: start + config.pagesPerSubsection }));
  };
  const cells = (start: bigint, end: bigint) =>
    box(Number(start) * pitch, 0, Math.max(Number(end - start) * pitch, 1), BITMAP_HEIGHT);
  const lines = Array.from({ length: pitch >= 3 ? Number(count) : 0 }, (_, at) => `M${at * pitch} 0v${BITMAP_HEIGHT}`);
  const each = formatBytes(subsectionSize(config));
  return (
    <div className="title-row">
      <Hint text={`subsection_map has one bit for each ${each} of the section, set where there is memory.`}>
        {formatCount(totalLength(bits))} of {plural(count, 'subsection')}
      </Hint>
      <Picker
        label="Subsection"
        width={width}
        height={BITMAP_HEIGHT}
        range={{ start: 0n, end: count }}
        value={subsection}
        valueText={`subsection ${subsection}, ${bits.some(({ start, end }) => start <= subsection && subsection < end) ? 'set' : 'clear'}`}
        onStep={pick}
        onPoint={(x) => pick(BigInt(Math.floor(x / pitch)))}
      >
        <path className="grid-absent" d={cells(0n, count)} />
        {pathsByTone(subsectionTones(config, state, section), ({ start, end }) => cells(start, end)).map(
          ([tone, path]) => (
            <path key={tone} className={`grid-toned ${tone}`} d={path} />
          ),
        )}
        <path className="grid-lines" d={lines.join('')} />
        <path className="grid-changed" d={changed.map(({ start, end }) => cells(start, end)).join('')} />
        <path className="grid-halo" d={cells(subsection, subsection + 1n)} />
        <path className="grid-selected" d={cells(subsection, subsection + 1n)} />
      </Picker>
    </div>
  );
}

function Decoded({ machine: { config }, section }: { machine: Machine; section: SectionRun }) {
  const word = sectionMemMap(config, section);
  const mask = sectionFlagMask(config);
  const set = sectionFlags(section);
  return (
    <div className="row">
      <span>
        <Prose text={`pointer ${hex(word & ~mask)} + flags \`${hex(word & mask)}\``} />
      </span>
      {SECTION_FLAGS.filter((_, bit) => (mask >> BigInt(bit)) & 1n).map((flag, bit) => (
        <Hint key={flag} text={`Bit ${bit}, ${FLAGS[flag][1]}, is ${set.includes(flag) ? 'set' : 'clear'}.`}>
          {set.includes(flag) ? (
            <span className="grid-flag">{FLAGS[flag][0]}</span>
          ) : (
            <span className="grid-flag muted">
              <span className="visually-hidden">not </span>
              <s>{FLAGS[flag][0]}</s>
            </span>
          )}
        </Hint>
      ))}
    </div>
  );
}

export function SectionDetail(props: Props) {
  const { machine, pfn } = props;
  const { config, state } = machine;
  const section = sectionOf(config, state, pfn);
  if (!section) {
    return (
      <p className="small">
        <Prose text={whyNoSection(config, pfn, missingSection(config, state, pfn) ?? 'noMap')} />
      </p>
    );
  }
  const { section: number, root, index } = locate(config, pfn);
  return (
    <div className="grid-detail small">
      <p>
        <b>Section {formatCount(number)}</b>{' '}
        <Prose text={`\`[${root}][${index}].\`\`section_mem_map\` = ${hex(sectionMemMap(config, section))} `} />
        {hasExampleAddresses(config) && <span className="mark">example</span>}
      </p>
      <Decoded machine={machine} section={section} />
      {config.model === 'vmemmap' && <Bitmap {...props} />}
    </div>
  );
}
