import { CONSUMER_TERMS } from './terms/consumers';
import { HOTPLUG_TERMS } from './terms/hotplug';
import { MODEL_TERMS } from './terms/models';
import { PAGE_TERMS } from './terms/pages';

const GLOSSARY = [PAGE_TERMS, MODEL_TERMS, HOTPLUG_TERMS, CONSUMER_TERMS]
  .flatMap((terms) => Object.entries(terms))
  .flatMap(([file, terms]) => terms.map(([term, meaning, ...aliases]) => ({ term, aliases, meaning, file })));

export type Entry = (typeof GLOSSARY)[number];

const byName = new Map(
  GLOSSARY.flatMap((entry) => [entry.term, ...entry.aliases].map((name) => [name.toLowerCase(), entry])),
);

/** Results are alphabetical, but matches in a name come before matches in a meaning or a file. */
export function searchGlossary(query: string): Entry[] {
  const has = (...texts: readonly string[]) =>
    texts.some((text) => text.toLowerCase().includes(query.trim().toLowerCase()));
  const sorted = GLOSSARY.toSorted((a, b) => a.term.localeCompare(b.term, 'en'));
  const named = sorted.filter(({ term, aliases }) => has(term, ...aliases));
  return [...new Set([...named, ...sorted.filter(({ meaning, file }) => has(meaning, file))])];
}

export const lookUp = (name: string): Entry | undefined => byName.get(name.toLowerCase());
