// This stands apart from the account of the RAM, which the first screen does not load.

/** The figures of the model that rest on something which the log contradicts. */
export type Dispute = 'ram' | 'memoryMap' | 'zones' | 'blocks';

/** The map is made from the RAM, so a doubt about either is a doubt about its size. */
export const doubtsMap = (disputes: readonly Dispute[] = []): boolean =>
  disputes.includes('ram') || disputes.includes('memoryMap');
