import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const ROOT = path.resolve(import.meta.dirname, '..');
const MOST_FILES = 24;
const { dirname, join, relative } = path.posix;

const inside = (parent, names) => names.split(' ').map((name) => join(parent, name));

/** Each folder may import only those before it. */
const ORDER = [
  ...inside('src/core', 'base kernel scenario mm steps advice analysis words file report'),
  ...inside('src', 'screen import worker lessons store'),
  ...inside('src/views', 'kit drawing pictures export dialogs panels teaching shell'),
  'src/cli',
];

const sources = fs
  .readdirSync(path.join(ROOT, 'src'), { recursive: true })
  .map((file) => join('src', ...file.split(path.sep)))
  .filter((file) => /\.(tsx?|js)$/.test(file) && !file.endsWith('.test.ts'));

function foldersImportedBy(file) {
  const text = fs.readFileSync(path.join(ROOT, file), 'utf8');
  return [...text.matchAll(/\b(?:from |import |import\()'(\.[^'?]*)/g)].map(([, specifier]) => {
    const target = join(dirname(file), specifier);
    const isFolder = !sources.includes(`${target}.ts`) && sources.includes(`${target}/index.ts`);
    return isFolder ? target : dirname(target);
  });
}

test('no two folders import each other', () => {
  const imports = sources.flatMap((file) => foldersImportedBy(file).map((to) => ({ file, from: dirname(file), to })));
  const pairs = new Set(imports.map(({ from, to }) => `${from} ${to}`));
  expect(pairs).toContain('src/store src/screen');
  const mutual = imports.filter(({ from, to }) => from !== to && pairs.has(`${to} ${from}`));
  expect(mutual.map(({ file, to }) => `${file} imports ${to}`)).toEqual([]);
});

test(`no folder has more than ${MOST_FILES} source files`, () => {
  const folders = sources.map(dirname);
  const sizes = [...new Set(folders)].map((folder) => [folder, folders.filter((each) => each === folder).length]);
  expect(sizes.filter(([, size]) => size > MOST_FILES)).toEqual([]);
});

test('every source file but the entry point has a place in the order', () => {
  expect(sources.filter((file) => !ORDER.some((folder) => file.startsWith(`${folder}/`)))).toEqual(['src/main.tsx']);
});

/** Lints one file for each import, in a temporary project with this one's rules, and returns the refused imports. */
function refusedAmong(imports) {
  const project = fs.mkdtempSync(path.join(os.tmpdir(), 'pageframe-lint-'));
  onTestFinished(() => fs.rmSync(project, { recursive: true }));
  const { linter, overrides } = JSON.parse(fs.readFileSync(path.join(ROOT, 'biome.json'), 'utf8'));
  fs.writeFileSync(path.join(project, 'biome.json'), JSON.stringify({ linter, overrides }));
  imports.forEach(([folder, specifier], index) => {
    fs.mkdirSync(path.join(project, folder), { recursive: true });
    fs.writeFileSync(path.join(project, folder, `case-${index}.ts`), `import '${specifier}';\n`);
  });
  const biome = path.join(ROOT, 'node_modules/@biomejs/biome/bin/biome');
  const args = [biome, 'lint', '--reporter=github', '--max-diagnostics=none', 'src'];
  const { stdout } = spawnSync(process.execPath, args, { cwd: project, encoding: 'utf8' });
  const refusals = stdout.matchAll(/^::error title=lint\/style\/noRestrictedImports,.*?case-(\d+)\.ts/gm);
  const refused = new Set([...refusals].map(([, index]) => Number(index)));
  return imports.filter((_, index) => refused.has(index));
}

test('the linter refuses every import against the order, and none that follows it', () => {
  const pairs = ORDER.flatMap((from, index) => ORDER.slice(index + 1).map((later) => [from, later]));
  const spellings = (from, to) => [
    [from, relative(from, to)],
    [`${from}/nested`, relative(`${from}/nested`, `${to}/file`)],
  ];
  const against = pairs.flatMap(([earlier, later]) => spellings(earlier, later));
  const along = pairs.flatMap(([earlier, later]) => spellings(later, earlier));
  expect(refusedAmong([...against, ...along])).toEqual(against);
});

test('the linter keeps React and Node out of the core, and stores out of the views', () => {
  const refused = [
    ['src/core/mm', 'react'],
    ['src/core/report', 'node:fs/promises'],
    ['src/screen', 'react-dom/server'],
    ['src/import', 'node:fs'],
    ['src/views/panels', 'zustand'],
  ];
  const allowed = [
    ['src/store', 'zustand'],
    ['src/views/panels', 'react'],
    ['src/cli', 'node:fs'],
  ];
  expect(refusedAmong([...refused, ...allowed])).toEqual(refused);
});
