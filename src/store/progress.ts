// How far the student has come. It lives in the browser's storage; without storage it lasts as long as the page.
import * as v from 'valibot';
import { create } from 'zustand';
import { browserStorage } from './storage';

const KEY = 'pageframe.progress';

/** Fields that another version wrote are carried along, so that visiting this copy loses none of them. */
const schema = v.looseObject({
  version: v.number(),
  /** Lesson steps that have been finished. */
  done: v.array(v.string()),
  /** The step to come back to. */
  last: v.optional(v.string()),
  /** The set of exercises to come back to. */
  seed: v.optional(v.pipe(v.string(), v.regex(/^[a-z\d-]{1,64}$/i))),
  /** Problems solved and goals reached. */
  solved: v.optional(v.array(v.string())),
});

type Progress = v.InferOutput<typeof schema>;

function load(): Progress | undefined {
  try {
    return v.parse(schema, JSON.parse(browserStorage.read(KEY) ?? ''));
  } catch {
    return undefined;
  }
}

export const useProgress = create<Progress>(() => load() ?? { version: 1, done: [] });

/** Merges with what is already stored, so that progress made in another tab is not lost. */
export function saveProgress({ done = [], solved = [], ...change }: Partial<Progress>): void {
  const [saved, now] = [load(), useProgress.getState()];
  const merged = (list: 'done' | 'solved', more: string[]) => [
    ...new Set([...(saved?.[list] ?? []), ...(now[list] ?? []), ...more]),
  ];
  useProgress.setState({ ...change, done: merged('done', done), solved: merged('solved', solved) });
  browserStorage.write(KEY, JSON.stringify(useProgress.getState()));
}
