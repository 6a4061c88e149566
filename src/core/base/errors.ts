/** Something the user gave us cannot be used. The message is for them: it names the place and the cause. */
export class InputError extends Error {
  override name = 'InputError';
  /** A path in the scenario, such as `memory[2].end`, or the name of a form field. */
  readonly field: string | undefined;
  readonly reason: string;

  constructor(reason: string, field?: string) {
    super(field ? `${field}: ${reason}` : reason);
    this.field = field;
    this.reason = reason;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Quotes a user's text in a message, cut so that a huge value cannot flood it. */
export const quote = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
