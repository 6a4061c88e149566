export interface Font {
  size: number;
  mono?: boolean;
}

/** An estimate, a little generous, so that layout needs no DOM. */
export const textWidth = (text: string, { size, mono }: Font): number => text.length * size * (mono ? 0.6 : 0.55);

/** The first of some wordings, longest first, that fits. */
export const fitting = (wordings: readonly string[], width: number, font: Font): string | undefined =>
  wordings.find((text) => textWidth(text, font) <= width);
