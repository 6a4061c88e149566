/** The meaning is one line. Aliases are other spellings that mean the same. */
type Term = readonly [term: string, meaning: string, ...aliases: string[]];

/** The terms are grouped by the kernel file that defines them. */
export type Terms = Record<string, readonly Term[]>;
