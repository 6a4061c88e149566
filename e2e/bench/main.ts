// docs/contributing/performance.md says what each row measures.
import os from 'node:os';
import { command, core } from './core';
import { download } from './download';
import { frames } from './frames';
import { growth } from './growth';
import { heap } from './heap';

const ROWS = { download, core, command, growth, ...frames, heap };

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ROWS);
if (wanted.some((name) => !Object.hasOwn(ROWS, name))) {
  console.error(`Usage: npm run bench -- [${Object.keys(ROWS).join('] [')}]`);
  process.exit(2);
}

console.log(`${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, Node ${process.versions.node}`);
console.log('Times are CPU time, so waiting for a busy core does not count.');
let missed = 0;
for (const name of wanted) {
  console.log(`\n${name}`);
  for await (const { what, value, bar, unit, note = '' } of ROWS[name]()) {
    const holds = value <= bar;
    if (!holds) missed++;
    const figure = `${value.toFixed(2).padStart(7)} ${unit.padEnd(2)}`;
    console.log(`  ${holds ? 'ok  ' : 'MISS'} ${what.padEnd(38)} ${figure}  bar ${`${bar} ${unit}`.padEnd(8)} ${note}`);
  }
}
// The site's server would keep the process alive.
process.exit(missed ? 1 : 0);
