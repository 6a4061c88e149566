import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { analyse } from '../../src/core/analysis';
import { scenarioFromJson, scenarioToJson } from '../../src/core/file/json';
import { LARGE, SMALL } from './machines';
import { compared, median, medians, ms, warmRounds } from './measure';

const CAPTURES = 'e2e/kernel/captures';

function sizeRatio(what, rounds) {
  const {
    ratio,
    figures: [small, large],
  } = compared(rounds);
  return {
    what: `${what}, 64 TiB against 4 GiB`,
    value: ratio,
    bar: 1.2,
    unit: '×',
    note: `${ms(large)} against ${ms(small)}`,
  };
}

/** All that the worker does for a new scenario: boot, every step, the costs and one trace. */
export function* core() {
  const names = fs.readdirSync(CAPTURES);
  const works = names.map((name) => {
    const scenario = scenarioFromJson(JSON.parse(fs.readFileSync(`${CAPTURES}/${name}/scenario.json`, 'utf8')));
    const selection = (scenario.memory.at(-1).end - 1n) / BigInt(scenario.kernel.pageSize);
    return () => analyse(scenario, { selection });
  });
  const times = medians(warmRounds(works, { rounds: 7, batchMs: 15 }));
  const worst = Math.max(...times);
  const note = `${names[times.indexOf(worst)]}; median ${ms(median(times))}`;
  yield { what: `the slowest of ${names.length} captures`, value: worst, bar: 2, unit: 'ms', note };
  yield { what: 'the laptop capture', value: times[names.indexOf('x86_64-laptop')], bar: 1, unit: 'ms' };

  const sizes = [SMALL, LARGE].map((machine) => () => analyse(machine.scenario, machine.view));
  yield sizeRatio('the core', warmRounds(sizes, { rounds: 101, batchMs: 25 }));
}

const TELL_CPU = 'data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.cpuUsage())))';

function reportMs({ scenario }) {
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', TELL_CPU, 'src/cli/pageframe.js', 'report', '-', '--json'],
    { input: JSON.stringify(scenarioToJson(scenario)), encoding: 'utf8' },
  );
  if (status !== 0) throw new Error(stderr);
  const { user, system } = JSON.parse(stderr);
  return (user + system) / 1000;
}

/** The whole process of `pageframe report --json`. */
export function* command() {
  const rounds = Array.from({ length: 51 }, () => [SMALL, LARGE].map(reportMs));
  yield sizeRatio('the command', rounds);
}
