// Every format that lists ranges turns them into a reading here.
import type { Scenario } from '../../../core/scenario/types';
import type { Corrections, Reading } from '../types';
import type { Found } from './found';
import { readFragment } from './fragment';
import { readWhole } from './whole';

/** A list with no boot RAM is a fragment, and adds to the `open` machine if it can. */
export const readMap = (found: Found, open: Scenario | undefined, corrections: Corrections): Reading =>
  found.ram.length > 0 ? readWhole(found, corrections) : readFragment(found, open, corrections);
