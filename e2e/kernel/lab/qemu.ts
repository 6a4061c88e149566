import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { PAGING } from '../../../src/core/analysis/verify/boards';
import { hex } from '../../../src/core/base/format';
import { lengthOf } from '../../../src/core/base/runs';
import { sum } from '../../../src/core/base/units';
import type { Step } from '../../../src/core/scenario/types';
import { boards } from './kernels';
import { type Machine, settingsOf } from './machine';

const BOOT_LIMIT_MS = 300_000;
/** The kernel's `MMOP_*` and `enum memory_type`. */
const MODES = { auto: 1, kernel: 2, movable: 3, private: 1, coherent: 2, fsdax: 3, devdax: 4, p2pdma: 5 };

/** The size, node, mode, altmap and align of the probe's `struct step`. */
function fieldsOf(step: Step): (bigint | number)[] {
  switch (step.op) {
    case 'add':
      return [step.size, step.node, 0, Number(step.memmapOnMemory)];
    case 'online':
      return [step.size, 0, MODES[step.zone]];
    case 'offline':
    case 'remove':
      return [step.size];
    case 'mapDevice':
      return [step.size, step.node, MODES[step.type], Number(step.map === 'dev'), step.align ?? 0];
    case 'unmapDevice':
      return [];
    default:
      throw new Error(`The probe cannot carry out ${(step as Step).op}.`);
  }
}

const encodeStep = (step: Step) =>
  [step.op, ...['start' in step ? step.start : 0, ...fieldsOf(step)].map((field) => field.toString(16))].join(':');

function qemuArguments(builds: string, machine: Machine): string[] {
  const { nodes, holes, steps } = machine;
  const { arch, vaBits, hypervisor } = settingsOf(machine);
  const board = boards[arch];
  const x86 = board.qemu === 'x86_64';
  const numa = nodes.length > 1;
  const commandLine = [
    `console=${board.console} panic=-1 nokaslr memory_hotplug.memmap_on_memory=1`,
    ...holes.map((hole) =>
      x86 ? `memmap=${hex(lengthOf(hole))}%${hex(hole.start)}` : `lab.hole=${hex(hole.start)}-${hex(hole.end)}`,
    ),
    vaBits && PAGING[vaBits],
    machine.options,
    steps.length > 0 && `lab.steps=${steps.map(encodeStep).join(',')}`,
  ];
  return [
    ['-nodefaults', '-nic', 'none', '-display', 'none', '-no-reboot'],
    ['-machine', board.machine + (numa ? '' : ',memory-backend=m0')],
    ['-smp', `${nodes.length},sockets=${nodes.length}`],
    ['-cpu', board.cpu + (x86 ? `,phys-bits=46,hypervisor=${hypervisor === false ? 'off' : 'on'}` : '')],
    ['-m', `${sum(nodes, (size) => size)}B`],
    ...nodes.map((size, node) => ['-object', `memory-backend-ram,id=m${node},size=${size},reserve=off`]),
    ...(numa ? nodes.map((_, node) => ['-numa', `node,memdev=m${node},cpus=${node}`]) : []),
    ['-kernel', path.join(builds, machine.kernel, board.image)],
    ['-append', commandLine.filter(Boolean).join(' ')],
  ].flat();
}

/** A boot that runs out of time stops inside a line. In 7.3 a warning can interrupt one, which is then printed again. */
function wholeLines(text: string): string[] {
  const lines = text
    .split(/\r?\n/)
    .slice(0, -1)
    .filter((line) => line.startsWith('[') || line.startsWith('** replaying'));
  const isReplayed = (line: string, at: number) => lines[at + 1]?.startsWith('**') && lines[at + 2]?.startsWith(line);
  return lines.filter((line, at) => line.startsWith('[') && !isReplayed(line, at));
}

/** The kernel's console. It finds no init after the probe has run, and so exits. */
export function bootInQemu(builds: string, machine: Machine): string[] {
  const board = boards[settingsOf(machine).arch];
  const image = path.join(builds, machine.kernel, board.image);
  if (!fs.existsSync(image)) throw new Error(`${image} is missing; build ${machine.kernel} first.`);
  // A file, because QEMU drops characters when a pipe is slow.
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'pageframe-lab-'));
  const log = path.join(folder, 'console');
  try {
    const words = [...qemuArguments(builds, machine), '-serial', `file:${log}`];
    const { error } = spawnSync(`qemu-system-${board.qemu}`, words, { stdio: 'inherit', timeout: BOOT_LIMIT_MS });
    if (!fs.existsSync(log)) throw error ?? new Error('QEMU did not start.');
    return wholeLines(fs.readFileSync(log, 'utf8'));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
