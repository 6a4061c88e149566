// What the paste box holds.
import { create } from 'zustand';

/** A textarea lays out all of its text, which is noticeably slow beyond this length. */
export const LONGEST_SHOWN = 256 * 1024;

interface Content {
  text: string;
  /** Input that is read in place of `text`, because it is binary or too long to show. */
  held?: { name: string; input: Uint8Array | string };
}

/** The content is kept outside the dialog, so that closing the dialog loses nothing. */
export const usePaste = create<Content>(() => ({ text: '' }));

export function setContent(name: string, input: Uint8Array | string): void {
  const fits = typeof input === 'string' && input.length <= LONGEST_SHOWN;
  usePaste.setState(fits ? { text: input, held: undefined } : { held: { name, input } });
}
