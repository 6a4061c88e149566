// Seeds mulberry32 with the FNV-1a hash of a text. Released links depend on its exact output, so it must never change.

export interface Dice {
  /** Both ends are included. */
  between(low: number, high: number): bigint;
  pick<Option>(options: readonly Option[]): Option;
}

export function diceFor(text: string): Dice {
  let state = 0x811c_9dc5;
  for (const letter of text) state = Math.imul(state ^ letter.charCodeAt(0), 0x0100_0193);
  function below(limit: number): number {
    state = (state + 0x6d2b_79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  }
  return {
    between: (low, high) => BigInt(low + below(high - low + 1)),
    pick: <Option>(options: readonly Option[]) => options[below(options.length)] as Option,
  };
}
