import { expect, test } from 'vitest';
import { GiB, MiB } from '../base/units';
import { defaultKernel } from '../kernel/arch';
import { configure } from '../kernel/config';
import { commandFor } from './commands';

function command(step, arch = 'x86_64', result = 'ok') {
  const config = configure({ kernel: defaultKernel(arch), memory: [{ start: 0n, end: 2n * GiB, node: 0 }] });
  return commandFor(config, [{ start: 4n * GiB, size: 128n * MiB, node: 0, ...step }], [{ result }], 0);
}

test.each([
  [{ op: 'add' }, 'echo 0x100000000 > /sys/devices/system/memory/probe'],
  [{ op: 'online', zone: 'kernel' }, 'echo online_kernel > /sys/devices/system/memory/memory32/state'],
  [{ op: 'online', zone: 'movable', size: GiB }, 'chmem --enable --zone Movable -b 32-39'],
  [{ op: 'offline', size: GiB }, 'chmem --disable -b 32-39'],
  [
    { op: 'mapDevice', type: 'devdax', map: 'dev', size: 4030n * MiB, align: 2n * MiB },
    'ndctl create-namespace --force --reconfig=namespace0.0 --mode=devdax --map=dev --align=2M',
  ],
  [{ op: 'mapDevice', type: 'private' }, undefined],
  [{ op: 'remove' }, undefined],
])('command %#', (step, text) => {
  expect(command(step).text).toBe(text);
});

test('the second namespace is named as the second region’s, when it is made and when it is disabled', () => {
  const config = configure({ kernel: defaultKernel('x86_64'), memory: [{ start: 0n, end: 2n * GiB, node: 0 }] });
  const pmem = (start) => ({ op: 'mapDevice', type: 'fsdax', start, size: GiB, node: 0 });
  const steps = [pmem(4n * GiB), pmem(8n * GiB), { op: 'unmapDevice', start: 8n * GiB }];
  const outcomes = steps.map(() => ({ result: 'ok' }));
  const names = steps.map((_, at) => /namespace\d\.0/.exec(commandFor(config, steps, outcomes, at).text)[0]);
  expect(names).toEqual(['namespace0.0', 'namespace1.0', 'namespace1.0']);
});

test('arm64 has no probe file', () => {
  expect(command({ op: 'add' }, 'arm64').text).toBe(
    'echo offline > /sys/devices/system/memory/auto_online_blocks && daxctl reconfigure-device --mode=system-ram --no-online dax0.0',
  );
});

test('a refused step is shown as a loop that stops where the model does', () => {
  expect(command({ op: 'offline', size: GiB }, 'x86_64', 'EINVAL').text).toBe(
    'for ((n=32; n<=39; n++)); do echo offline > /sys/devices/system/memory/memory$n/state || break; done',
  );
});
