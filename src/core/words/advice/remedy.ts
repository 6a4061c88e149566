// What the button for a remedy says.

import type { Fix, Relaxation } from '../../advice/proposals';
import type { Remedy } from '../../advice/remedy';
import { formatBytes, formatExactBytes, hex, plural } from '../../base/format';
import { lengthOf, type Range } from '../../base/runs';
import type { PhysAddr } from '../../base/units';
import { DEVICE_LABELS, MODEL_LABELS } from '../../scenario/types';
import { pageName } from '../steps/names';

const VERBS = { add: 'Add', online: 'Online', offline: 'Offline', remove: 'Remove', mapDevice: 'Map' };

const memoryAt = (range: Range<PhysAddr>) => `${formatExactBytes(lengthOf(range))} at ${hex(range.start)}`;

const relaxed = (relaxation: Relaxation) =>
  'align' in relaxation ? `aligned to ${formatBytes(relaxation.align)}` : 'with map=mem';

function fixLabel(fix: Fix): string {
  switch (fix.kind) {
    case 'removeInParts': {
      const verb = fix.offlineFirst ? 'Offline first, then remove' : 'Remove';
      return fix.parts > 1 ? `${verb} it in ${fix.parts} parts` : `${verb} ${memoryAt(fix.first)}`;
    }
    case 'useRange':
      return `${VERBS[fix.op]} ${memoryAt(fix.range)}${fix.relaxation ? ` ${relaxed(fix.relaxation)}` : ''}`;
    case 'relax':
      return `Map it ${relaxed(fix.relaxation)}`;
    case 'onlySomeBlocks':
      return `${fix.unpinFirst ? 'Unpin first. ' : ''}${VERBS[fix.op]} only the ${plural(fix.blocks, 'block')} that can`;
    case 'addMissingFirst':
      return `Add the missing ${formatBytes(fix.bytes)} first`;
    case 'useDevice':
      return `Unmap the device at ${hex(fix.start)}`;
    case 'useGpu':
      return `Use the GPU at ${hex(fix.start)}`;
    case 'usePage':
      return `Use ${pageName(fix.pfn)}${fix.gpu === undefined ? '' : ` and the GPU at ${hex(fix.gpu)}`}`;
    case 'mapDeviceFirst':
      return `Map ${DEVICE_LABELS[fix.type]} first, and use that`;
    case 'unpinFirst':
      return 'Unpin first';
    case 'unpinPageFirst':
      return 'Unpin it first';
    case 'evictFirst':
      return 'Bring its pages back to RAM first';
    case 'pinFirst':
      return 'Pin it first';
    case 'pinShortTerm':
      return 'Pin it without FOLL_LONGTERM';
    case 'pinWithP2pdma':
      return 'Pin it short-term with FOLL_PCI_P2PDMA';
    case 'useDax':
      return 'Use a DAX mapping';
    case 'turnAcsOff':
      return 'Turn ACS off';
    case 'shareSwitch':
      return 'Put both under one switch, with ACS off';
    case 'deleteStep':
      return 'Delete this step';
  }
}

export function remedyLabel({ needs, fix }: Remedy): string {
  const rebuild = needs && `${needs.model ? `Switch to ${MODEL_LABELS[needs.model]}` : 'Build'} with ${needs.option}`;
  return [rebuild, fix && fixLabel(fix)].filter(Boolean).join('. ');
}
