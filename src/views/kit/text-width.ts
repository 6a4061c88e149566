export interface Font {
  size: number;
  mono?: boolean;
}

/** The width is estimated, a little generously, so that layout needs no DOM. */
export const textWidth = (text: string, { size, mono }: Font): number => text.length * size * (mono ? 0.6 : 0.55);

/** Returns the first wording that fits. List the longest first. */
export const fitting = (wordings: readonly string[], width: number, font: Font): string | undefined =>
  wordings.find((text) => textWidth(text, font) <= width);
