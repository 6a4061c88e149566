import { LIMITS } from '../../core/scenario/limits';
import { isBlob } from '../shared/decode';
import { readMap } from '../shared/maps';
import type { Importer } from '../shared/types';
import { readArch } from './arch';
import { readBlob } from './blob';
import { inferredText, memoryNodes, type Note, readPmem, readRam } from './memory';
import { lmbClue } from './power';
import { widthsFor } from './reg';
import { readSource } from './source';
import { descendants, refuse, stringsOf } from './tree';

const SOURCE = /\/dts-v1\/\s{0,9};|\bdevice_type\s{0,9}=\s{0,9}["“]memory|["“]pmem-region["”]\s{0,9};/i;
const INCLUDE = /#include ["<][\w./-]{1,100}\.dtsi?[">]/;
const MEMORY_NODE = /(?:\bmemory(?:@\w{1,20})?\}?|&(?:mem|ddr|dram)\w{0,9})\s{0,9}\{[^{}]{0,400}?\breg\s{0,9}=/i;

export const deviceTree: Importer = {
  format: 'devicetree',
  name: 'Device tree',
  command: 'sudo cat /sys/firmware/fdt > board.dtb',
  description: 'a device tree as source or blob',
  recognises: ({ bytes, text }) =>
    (bytes && isBlob(bytes)) || [SOURCE, INCLUDE, MEMORY_NODE].some((sign) => sign.test(text)),
  read({ bytes, text, machine }, corrections) {
    const tree = bytes && isBlob(bytes) ? readBlob(bytes) : readSource(text);
    const { root, orphans, includes, whole } = tree;
    const noted = new Set<string>();
    const note: Note = (said) => noted.add(said);
    const included = includes
      .slice(0, 3)
      .map((name) => name.slice(0, 80))
      .join(', ');

    const all = descendants([root, ...orphans]);
    const nodes = memoryNodes(tree, note);
    const widths = nodes.length > 0 ? widthsFor(root, nodes, whole) : undefined;
    const arch = readArch(all, widths?.address === 1, corrections.arch !== undefined);
    if (widths?.inferred) note(inferredText(widths));
    const ram = widths ? readRam(tree, nodes, widths, note) : [];
    const later = readPmem(tree, all, widths, note);
    if (ram.length === 0 && later.length === 0) {
      const where = included
        ? `it may be in an included file (${included}), or the bootloader adds it`
        : 'the bootloader or UEFI supplies the RAM';
      throw refuse(`This device tree has no enabled memory node: ${where}`);
    }
    if (included) note(`RAM: only what is here (the included files, such as ${included}, may add more)`);
    if (ram.length > 0)
      note('RAM: as the tree has it (a bootloader often rewrites it; /sys/firmware/fdt is what booted)');

    const title = stringsOf(root, 'model')[0]?.slice(0, LIMITS.titleLength / 2) || 'Device tree';
    const assumptions = [...noted].map((said) => ({ field: 'memory', text: said }));
    const found = {
      title,
      ram,
      later,
      clues: { arch, ...(arch.value === 'ppc64' && lmbClue(root)) },
      assumptions,
      unstated: { map: 'not stated' },
    };
    return readMap(found, machine, corrections);
  },
};
