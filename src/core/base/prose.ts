// Our own sentences are in Prose markup: `code` and [[term]], which the page gives their glossary meanings.

/** Gives plain text, for a terminal, a tooltip, an accessible name or an exported picture. */
export const withoutMarkup = (prose: string): string => prose.replace(/`|\[\[|\]\]/g, '');
