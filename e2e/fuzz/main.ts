import { inspect, parseArgs } from 'node:util';
import { messageOf } from '../../src/core/base/errors';
import { runCase, TARGETS } from './targets';

const USAGE = `npm run fuzz -- [--seconds N] [--seed WORD] [TARGET...]
npm run fuzz -- --case TARGET/SEED/NUMBER
Targets: ${Object.keys(TARGETS).join(', ')}`;

const OPTIONS = {
  seconds: { type: 'string', default: '60' },
  seed: { type: 'string', default: Date.now().toString(36) },
  case: { type: 'string' },
} as const;

function replay(name: string): number {
  const { inputs, fault } = runCase(name);
  console.log(inspect(inputs, { depth: 8, maxStringLength: null, maxArrayLength: null }), '\n', fault ?? 'No fault');
  return fault ? 1 : 0;
}

function fuzz(targets: string[], seed: string, seconds: number): number {
  const counts = targets.map((target) => ({ target, cases: 0, accepted: 0, faults: 0 }));
  const seen = new Set<string>();
  const end = performance.now() + seconds * 1000;
  while (performance.now() < end) {
    for (const count of counts) {
      const name = `${count.target}/${seed}/${count.cases++}`;
      const { accepted, fault } = runCase(name);
      if (accepted) count.accepted++;
      if (!fault) continue;
      count.faults++;
      const where = (fault.stack ?? '').split('\n').filter((line) => /^ +at /.test(line));
      const kind = `${messageOf(fault).replace(/\d+/g, '').slice(0, 30)} ${where[0]}`;
      if (!seen.has(kind)) console.log([`${name}: ${messageOf(fault).slice(0, 400)}`, ...where.slice(0, 4)].join('\n'));
      seen.add(kind);
    }
  }
  console.table(counts);
  return seen.size > 0 ? 1 : 0;
}

export function main(args: string[]): number {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const targets = values.case ? values.case.split('/', 1) : positionals;
  if (!targets.every((name) => Object.hasOwn(TARGETS, name)) || !(Number(values.seconds) > 0)) {
    console.error(USAGE);
    return 2;
  }
  if (values.case) return replay(values.case);
  return fuzz(targets.length ? targets : Object.keys(TARGETS), values.seed, Number(values.seconds));
}
