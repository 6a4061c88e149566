import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from './build';
import { type Capture, capture, save } from './capture';
import { differences } from './compare';
import { kernelNamed } from './kernels';
import { parseMachine } from './machine';
import { tryOptions } from './options';
import { randomMachine } from './random-machine';
import { keyOf } from './random-steps';

const USAGE = `npm run lab -- COMMAND [--dir DIR]

  build KERNEL --source TREE   Build a kernel with the probe, then capture its machines again
  capture KERNEL|FOLDER...     Boot the machines of a kernel's captures, or a folder's machine.json
  random KERNEL FIRST [LAST]   Boot the random machines with these seeds; --crowded keeps steps close together
  compare FOLDER...            Compare saved captures with the model, without booting
  options [ARCH...] --source TREE   Merge the printed .config lines into each defconfig, and compare

Kernels are built in DIR/build and captures written to DIR/captures. DIR is .lab unless given.`;

const KEPT = fileURLToPath(new URL('../captures', import.meta.url));
const MOST_BOOTS_FOR_A_SEED = 4;

const read = (folder: string, name: string) => fs.readFileSync(path.join(folder, `${name}.json`), 'utf8');
const machineIn = (folder: string) => parseMachine(read(folder, 'machine'));

function keptFor(kernel: string): string[] {
  kernelNamed(kernel);
  const folders = fs.readdirSync(KEPT).map((name) => path.join(KEPT, name));
  return folders.filter((folder) => machineIn(folder).kernel === kernel);
}

function judge(name: string, captured: Pick<Capture, 'scenario' | 'expected'>): boolean {
  const found = differences(captured);
  const verdict = found.length
    ? `${found.length} differences`
    : `matches, ${captured.expected.states.length - 1} steps`;
  console.log([`${name}: ${verdict}`, ...found.slice(0, 4).map((line) => line.slice(0, 240))].join('\n  '));
  return found.length === 0;
}

function record(dir: string, name: string, captured: Capture): boolean {
  const folder = path.join(dir, 'captures', name);
  save(folder, captured);
  if (captured.finished) return judge(name, captured);
  fs.writeFileSync(path.join(folder, 'crash.txt'), captured.messages.join('\n'));
  console.log(
    `${name}: the kernel stopped after state ${captured.expected.states.length - 1}; see ${folder}/crash.txt`,
  );
  return false;
}

/** Whether a block can be emptied is chance, so the seed is tried again without a step that found one busy. */
function captureRandom(builds: string, kernel: string, seed: number, crowded: boolean): Capture {
  const [kept] = keptFor(kernel);
  // Until a kernel has a capture, its struct page is taken to have the usual size.
  const structPageSize = kept ? JSON.parse(read(kept, 'scenario')).kernel.structPageSize : 64;
  const busy: string[] = [];
  for (;;) {
    const captured = capture(builds, randomMachine({ kernel, seed, crowded, structPageSize }, busy));
    const { machine, expected } = captured;
    const unlucky = machine.steps.filter(
      (step, index) => step.op === 'offline' && expected.states[index + 1]?.result === 'EBUSY',
    );
    if (!unlucky[0]) return captured;
    if (busy.push(...unlucky.map(keyOf)) >= MOST_BOOTS_FOR_A_SEED)
      return capture(builds, { ...machine, steps: machine.steps.slice(0, machine.steps.indexOf(unlucky[0])) });
  }
}

function* run(words: string[]): Generator<boolean> {
  const { values, positionals } = parseArgs({
    args: words,
    allowPositionals: true,
    options: {
      dir: { type: 'string', default: '.lab' },
      source: { type: 'string' },
      crowded: { type: 'boolean', default: false },
    },
  });
  const { dir, source, crowded } = values;
  const builds = path.join(dir, 'build');
  const [command, ...names] = positionals;
  const [kernel, first, last = first] = names;
  if (command === 'options' && source) {
    for (const [name, wrong] of tryOptions(source, path.join(builds, 'options'), names)) {
      console.log([name, ...wrong].join('\n  '));
      yield wrong.length === 0;
    }
    return;
  }
  if (!kernel) throw new Error(USAGE);
  if (command === 'build' && source) build(source, builds, kernel);
  if (command === 'capture' || (command === 'build' && source)) {
    for (const folder of names.flatMap((name) => (fs.existsSync(name) ? [name] : keptFor(name))))
      yield record(dir, path.basename(folder), capture(builds, machineIn(folder)));
  } else if (command === 'random' && /^\d+ \d+$/.test(`${first} ${last}`)) {
    for (let seed = Number(first); seed <= Number(last); seed++)
      yield record(dir, `${kernel}-${seed}${crowded ? '-crowded' : ''}`, captureRandom(builds, kernel, seed, crowded));
  } else if (command === 'compare') {
    for (const folder of names) {
      const [scenario, expected] = ['scenario', 'expected'].map((name) => JSON.parse(read(folder, name)));
      yield judge(path.basename(folder), { scenario, expected });
    }
  } else throw new Error(USAGE);
}

export function main(words: string[]): number {
  try {
    const verdicts = [...run(words)];
    console.log(`${verdicts.filter(Boolean).length} of ${verdicts.length} match the kernel`);
    return verdicts.every(Boolean) ? 0 : 1;
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    return 2;
  }
}
