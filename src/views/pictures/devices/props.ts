import type { Analysis } from '../../../core/analysis';
import type { Pfn } from '../../../core/base/units';
import type { Scenario } from '../../../core/scenario/types';
import type { View } from '../../../screen/view';

export interface TabProps {
  analysis: Analysis;
  onSelect(pfn: Pfn): void;
  onView(change: Partial<View>): void;
  onEdit(scenario: Scenario): void;
}
