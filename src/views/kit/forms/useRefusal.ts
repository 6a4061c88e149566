import { useState } from 'react';
import type { Scenario } from '../../../core/scenario/types';

/** Holds a refusal until the machine changes, because it applied only to the old machine. */
export function useRefusal<Refusal>(scenario: Scenario): [Refusal | undefined, (refusal: Refusal | undefined) => void] {
  const [held, hold] = useState<{ scenario: Scenario; refusal: Refusal | undefined }>();
  if (held && held.scenario !== scenario) hold(undefined);
  return [held?.refusal, (refusal) => hold({ scenario, refusal })];
}
