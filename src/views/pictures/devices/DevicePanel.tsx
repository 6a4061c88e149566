import { TABS, type Tab } from '../../../screen/view';
import { Boundary } from '../../kit/Boundary';
import { Choices } from '../../kit/forms/Choices';
import { lazily } from '../../kit/lazily';
import { SectionGrid } from '../table/SectionGrid';
import type { TabProps } from './props';

const PANELS = {
  sections: SectionGrid,
  page: lazily(async () => (await import('./Inspector')).Inspector),
  namespace: lazily(async () => (await import('./NamespaceTab')).NamespaceTab),
  use: lazily(async () => (await import('./UseTab')).UseTab),
};

const LABELS: Record<Tab, string> = {
  sections: 'Section table',
  page: 'struct page',
  namespace: 'Namespace',
  use: 'Use it',
};

export function DevicePanel({ tab: wanted, ...props }: TabProps & { tab: Tab | undefined }) {
  const hasDevices = props.analysis.scenario.steps.some(({ op }) => op === 'mapDevice');
  const tabs = TABS.filter((name) => hasDevices || name === 'sections' || name === 'page');
  const tab = tabs.find((name) => name === wanted) ?? 'sections';
  const Panel = PANELS[tab];
  return (
    <section className="panel tabbed" aria-label={LABELS[tab]}>
      <Choices
        label="Detail"
        compact
        options={tabs.map((name) => [name, LABELS[name]])}
        value={tab}
        onChange={(name) => props.onView({ tab: name === 'sections' ? undefined : name })}
      />
      <Boundary key={tab} name="This tab">
        <Panel {...props} />
      </Boundary>
    </section>
  );
}
