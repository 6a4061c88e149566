import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';

const filesUnder = (folder) =>
  fs.readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`.replaceAll(path.sep, '/'));

const PAGES = ['README.md', ...filesUnder('docs').filter((file) => file.endsWith('.md'))];
const SOURCES = ['src', 'e2e'].flatMap(filesUnder);

const read = (page) => fs.readFileSync(page, 'utf8');
const withoutExamples = (page) => read(page).replace(/```.*?```/gs, '');
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

/** The anchors that GitHub gives to a page's headings. */
const anchorsOf = (page) =>
  matches(withoutExamples(page), /^#+ (.+)$/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page) =>
  matches(withoutExamples(page), /\]\((?!https?:)([^)]+)\)/g).map((link) => {
    const [target, anchor] = link.split('#');
    return { page, link, anchor, file: target ? path.posix.join(path.posix.dirname(page), target) : page };
  });

const missing = (pattern, exists) =>
  PAGES.flatMap((page) =>
    matches(read(page), pattern)
      .filter((name) => !exists(name))
      .map((name) => `${page}: ${name}`),
  );

test('every relative link leads to a file, and to a heading if it names one', () => {
  const broken = PAGES.flatMap(linksOf).filter(
    ({ file, anchor }) => !fs.existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken.map(({ page, link }) => `${page}: ${link}`)).toEqual([]);
});

test('every page can be reached from the README', () => {
  const reached = new Set(['README.md']);
  for (const page of reached) for (const { file } of linksOf(page)) if (PAGES.includes(file)) reached.add(file);
  expect(PAGES.filter((page) => !reached.has(page))).toEqual([]);
});

test('every path into src or e2e exists', () => {
  expect(missing(/(?<![\w/])((?:src|e2e)\/[\w./-]*\w)/g, fs.existsSync)).toEqual([]);
});

test('every source file that is named by the end of its path exists', () => {
  const exists = (name) => fs.existsSync(name) || SOURCES.some((file) => file.endsWith(`/${name}`));
  expect(missing(/`(\w[\w./-]*\.(?:tsx?|css))`/g, exists)).toEqual([]);
});
