import { formatExactBytes } from '../../../core/base/format';
import { lengthOf } from '../../../core/base/runs';
import { alignUp, GiB, KiB, MiB } from '../../../core/base/units';
import { configure } from '../../../core/kernel/config';
import { layOutNamespace } from '../../../core/mm/namespace';
import type { StepOf } from '../../../core/scenario/types';
import { machine, PAGE, place, X86_64 } from '../machines';
import type { Dice } from '../random';
import type { Posed } from '../types';

const INFO = 8n * KiB;

export function namespace(dice: Dice, map: 'mem' | 'dev'): Posed {
  const size = 2n * GiB * dice.between(2, 16);
  const start = 4n * GiB * dice.between(2, 8);
  const align = map === 'mem' ? dice.pick([2n * MiB, GiB]) : 2n * MiB;
  const type = align === GiB ? 'devdax' : 'fsdax';
  const step: StepOf<'mapDevice'> = { op: 'mapDevice', type, node: 0, start, size, map, align };
  const scenario = machine(
    X86_64,
    [
      [0n, 2048n],
      [4096n, 2048n],
    ],
    step,
  );
  const { data } = layOutNamespace(configure(scenario), step);
  const offered = lengthOf(data);
  const wholeMap = (size / PAGE) * 64n;
  const ownMap = map === 'dev' ? wholeMap : 0n;
  const exact = formatExactBytes;
  return {
    title: `How much does this namespace offer? map=${map}`,
    given: [
      `An x86-64 machine has a pmem [[namespace]] of ${exact(size)} at ${place(start)}, in ${type} mode, with \`map=${map}\` and an alignment of ${exact(align)}.`,
      'Its info block takes the first 8 KiB. A page is 4 KiB, and the driver allows 64 bytes for a `struct page`.',
    ],
    question: 'How much of it is left for data? Give the exact size, in MiB for example.',
    answer: { form: 'bytes', value: offered },
    mistakes: [
      {
        value: size - ownMap,
        why: 'You forgot the info block. Small as it is, it pushes the data to the next aligned address.',
      },
      ...[ownMap, map === 'dev' ? ((size - INFO) / PAGE) * 64n : 0n].map((taken) => ({
        value: size - taken - INFO,
        why: `You forgot the alignment: the data starts at a multiple of ${exact(align)}.`,
      })),
      { value: size, why: 'That is the whole namespace. Some of it comes before the data.' },
      { value: size - align, why: 'You forgot the struct pages. With `map=dev` they are kept on the device.' },
      ...[wholeMap, alignUp(wholeMap + INFO, align)].map((taken) => ({
        value: size - taken,
        why: 'With `map=mem` the struct pages are in RAM, and take nothing from the device.',
      })),
      { value: size - ownMap - 2n * MiB, why: `The alignment here is ${exact(align)}.` },
      { value: size - offered, why: 'That is what is lost. The question asks what is left.' },
    ],
    working: [
      map === 'dev'
        ? `The struct pages follow the info block: (${exact(size)} − 8 KiB) / 4 KiB × 64 B = ${exact(wholeMap)} − 128 B.`
        : 'The struct pages are in RAM, so only the info block comes before the data.',
      `With the 8 KiB of the info block, and rounded up to ${exact(align)}, the data starts ${exact(data.start - start)} in.`,
      `${exact(size)} − ${exact(data.start - start)} = ${exact(offered)}.`,
    ],
    screen: { scenario, view: { step: 1, tab: 'namespace' } },
  };
}
