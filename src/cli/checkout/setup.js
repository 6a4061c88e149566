// Brings a checkout up to date. It runs before anything is installed, so it uses only Node itself.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

const BUILD_INPUTS = ['src', 'public', 'index.html', 'vite.config.ts', 'tsconfig.json', 'package.json'];
const STAMP = 'dist/cli/sources.sha256';
/** Tools write to standard error, because `npm pack` prints its own result on standard output. */
const TO_STDERR = { stdio: ['ignore', 2, 2] };

const inRoot = (...names) => path.join(ROOT, ...names);
const read = (name) => (fs.existsSync(inRoot(name)) ? fs.readFileSync(inRoot(name), 'utf8') : undefined);
const readJson = (name) => JSON.parse(read(name) ?? '{}');

/** Returns whether the program succeeded. */
export const run = (program, args, options) =>
  spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;

/** Runs an installed package's command without a shell or a PATH, the same on every system. */
export function runTool(name, args, options) {
  const { bin } = readJson(`node_modules/${name}/package.json`);
  if (!bin) return false;
  const script = typeof bin === 'string' ? bin : (bin[name] ?? bin.tsc ?? Object.values(bin)[0]);
  return run(process.execPath, [inRoot('node_modules', name, script), ...args], options);
}

/** These are the versions of Node that Vite supports. */
function nodeCanBuild() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return true;
  console.error(`Building Pageframe needs Node 20.19 or a later 20, or 22.12 or later; this is ${process.version}.`);
  return false;
}

const matchesLock = () =>
  Object.entries(readJson('package-lock.json').packages ?? {}).every(
    ([folder, { version, optional }]) => !folder || optional || readJson(`${folder}/package.json`).version === version,
  );

export function ensureInstalled() {
  if (!nodeCanBuild()) return false;
  if (matchesLock()) return true;
  console.error('Installing dependencies…');
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  const npm = process.env.npm_execpath;
  return npm?.endsWith('npm-cli.js') ? run(process.execPath, [npm, ...args], TO_STDERR) : run('npm', args, TO_STDERR);
}

function filesUnder(name) {
  if (!fs.statSync(inRoot(name)).isDirectory()) return [name];
  return fs.readdirSync(inRoot(name)).flatMap((entry) => filesUnder(`${name}/${entry}`));
}

/** Hashes the files' contents, because a clone or a switch of branch makes their times meaningless. */
function hashOfSources() {
  const hash = createHash('sha256').update(read('package-lock.json') ?? '');
  for (const name of BUILD_INPUTS.flatMap(filesUnder).sort()) hash.update(name).update(fs.readFileSync(inRoot(name)));
  return hash.digest('hex');
}

export function build() {
  const hash = hashOfSources();
  const env = { ...process.env, NODE_ENV: 'production' };
  if (!nodeCanBuild() || !runTool('vite', ['build', '--logLevel', 'warn'], { ...TO_STDERR, env })) return false;
  fs.writeFileSync(inRoot(STAMP), hash);
  return true;
}

export const ensureBuilt = () => read(STAMP) === hashOfSources() || build();
