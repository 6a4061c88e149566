// Each gesture takes hold with the real mouse. It gives the event of its nth frame, if that frame has one, and the
// element that receives it. Where the picture may stay the same, it also gives an element that the answer changes.

const boxOf = (page, selector) => page.$eval(selector, (element) => element.getBoundingClientRect().toJSON());

/** 0, 1, … up to `reach`, down again, and so on. */
const toAndFro = (frame, reach) => reach - Math.abs((frame % (2 * reach)) - reach);

const highestBank = (page) =>
  page.$$eval('[data-name="physical"]', (boxes) =>
    boxes
      .filter((box) => /of RAM|of struct pages/.test(box.textContent))
      .map((box) => box.getBoundingClientRect().toJSON())
      .sort((a, b) => b.right - a.right)
      // The bank's end is amber, and the rest of it is the widest box that reaches about as far.
      .reduce((end, box) => (end.right - box.right < 40 && box.width > end.width ? { ...box, right: end.right } : end)),
  );

const pointerAt = (clientX, clientY) => [
  'pointermove',
  { clientX, clientY, pointerId: 1, isPrimary: true, buttons: 1 },
];

export const GESTURES = {
  /** The end of the highest bank, in strides longer than the snap. */
  async drag(page) {
    const { right, y, height } = await highestBank(page);
    await page.mouse.move(right - 2, y + height / 2);
    await page.mouse.down();
    const event = (frame) => pointerAt(right - 2 - 21 * toAndFro(frame, 3), y + height / 2);
    return { event, target: '.edit-surface' };
  },
  /** In and out by 2^18, which takes 4 GiB down to single pages. */
  async zoom(page) {
    const { x, y, width } = await highestBank(page);
    const deltaY = (frame) => (toAndFro(frame - 1, 30) - toAndFro(frame, 30)) * 120;
    const event = (frame) => ['wheel', { clientX: x + width / 3, clientY: y + 5, deltaY: deltaY(frame) }];
    return { event, target: '.stage-surface' };
  },
  /** Another stage of boot in every frame. */
  async scrub(page) {
    const { x, y, width } = await boxOf(page, '.track-line');
    await page.mouse.move(x + width, y);
    await page.mouse.down();
    const event = (frame) => pointerAt(x + width * (1 - toAndFro(frame, 4) / 4), y);
    return { event, target: '.track', answer: '.track' };
  },
  /** The next model in every twelfth frame, so that the changes themselves set the 95th percentile. */
  async model() {
    const click = (change) => ['click', {}, `[aria-label="Memory model"] button:nth-of-type(${(change % 3) + 1})`];
    return { event: (frame) => (frame % 12 === 1 ? click((frame - 1) / 12) : []), answer: '.pictures' };
  },
};
