import { visit } from '../support/settled';
import { expect, test } from '../support/test';

const LINKS = [
  'p=toy52',
  'p=toy52&m=classic&pfn=14',
  'p=laptop&vs=all&pic=lookup&step=-4',
  'p=laptop&vs=all&pic=lookup',
  'p=hotplug&pic=layout&step=2',
  'p=hotplug&vs=all&pic=cost',
  'p=pmem&pic=devices',
  'p=far-banks&pic=table',
];

/** Runs in the page. The order of attributes depends on how an element came about, and so does a pattern's id. */
function drawing() {
  const plain = (text) => text.replace(/[^#]*-hatch-/, '');
  const described = (element) => [
    element.tagName,
    [...element.attributes].map(({ name, value }) => `${name}=${plain(value)}`).sort(),
    element.children.length > 0 ? [...element.children].map(described) : element.textContent,
  ];
  return described(document.querySelector('.stage-surface svg'));
}

test('a picture that is patched from another is the same as one drawn afresh', async ({ page, context }) => {
  await visit(page, './#v=1&p=laptop');
  for (const link of LINKS) {
    await visit(page, `./#v=1&${link}`);
    const fresh = await context.newPage();
    await visit(fresh, `./#v=1&${link}`);
    const expected = await fresh.evaluate(drawing);
    await fresh.close();
    expect(await page.evaluate(drawing), link).toEqual(expected);
  }
});
