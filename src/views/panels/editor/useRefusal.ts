import { useState } from 'react';
import type { Scenario } from '../../../core/scenario/types';

/** State that lapses when the machine changes, since it spoke of the old one. */
export function useRefusal<Refusal>(scenario: Scenario): [Refusal | undefined, (refusal: Refusal | undefined) => void] {
  const [held, hold] = useState<{ scenario: Scenario; refusal: Refusal | undefined }>();
  if (held && held.scenario !== scenario) hold(undefined);
  return [held?.refusal, (refusal) => hold({ scenario, refusal })];
}
