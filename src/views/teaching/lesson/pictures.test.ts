import { expect, test } from 'vitest';
import { wordAnalysis } from '../../../core/words/analysis';
import { analysisOf, PLACES, sceneOf } from '../../../lessons/course';
import { compose } from '../../pictures/compose';
import { PICTURES } from '../../pictures/list';

test.each(PLACES)('$id points at something that is drawn', async ({ step }) => {
  for (const revealed of [false, true]) {
    const { view, point: pointer } = sceneOf(step, revealed);
    if (pointer.part === 'models' || pointer.part === 'timeline') continue;
    const scene = { analysis: wordAnalysis(analysisOf(step, revealed)), view, pointer };
    const { marks } = compose([{ picture: await PICTURES[view.picture].load(), scene }], { width: 990, height: 540 });
    expect(marks.filter(({ name, stroke }) => name === 'pointed' && stroke === 'pointer')).toHaveLength(1);
  }
});
