import type { Analysis } from '../../../core/analysis';
import { formatAddress } from '../../../core/base/format';
import type { Device } from '../../../core/mm/state';
import { formatPlace, isToy } from '../../../core/words/numbers';
import { changeView, select, useExplorer } from '../../../store';
import { Choices } from '../../kit/forms/Choices';
import { addressesOf } from '../axis/addresses';
import { AddDevice, NoDevice } from './AddDevice';
import { MapChoice, Parts } from './MapChoice';
import { PinControls } from './PinControls';
import { pagesOf } from './page';
import { deviceInView, nameOf, tabInView } from './shown';
import { UseControls } from './UseControls';
import './devices.css';

const TABS = [
  ['namespace', 'Its memory'],
  ['page', 'Its struct page'],
  ['use', 'Its use'],
] as const;

function DeviceChooser({ analysis, device }: { analysis: Analysis; device: Device }) {
  const { config, state } = analysis.machine;
  const label = (each: Device) => {
    const range = addressesOf(config, each);
    return isToy(config)
      ? `${nameOf(config, each)}, ${formatPlace(config, range)}`
      : `${nameOf(config, each)} at ${formatAddress(range.start)}`;
  };
  if (state.devices.length === 1) return <h2>{label(device)}</h2>;
  return (
    <select aria-label="Device" value={`${device.firstPfn}`} onChange={({ target }) => select(BigInt(target.value))}>
      {state.devices.map((each) => (
        <option key={each.start} value={`${each.firstPfn}`}>
          {label(each)}
        </option>
      ))}
    </select>
  );
}

function PageControls({ analysis, device }: { analysis: Analysis; device: Device | undefined }) {
  const [ram, own] = pagesOf(analysis, device);
  const selected = analysis.trace?.pfn;
  return (
    <>
      {ram && own && (
        <Choices
          compact
          label="Page to pin"
          options={[
            [`${ram.pfn}`, 'RAM’s page'],
            [`${own.pfn}`, 'The device’s page'],
          ]}
          value={`${selected}`}
          onChange={(pfn) => select(BigInt(pfn))}
        />
      )}
      {ram && <PinControls analysis={analysis} />}
    </>
  );
}

export function DevicesSide({ analysis }: { analysis: Analysis }) {
  const device = deviceInView(analysis);
  const wanted = useExplorer(({ view }) => view.tab);
  const tab = tabInView(wanted, device);
  return (
    <div className="stack devices-side">
      {device ? <DeviceChooser analysis={analysis} device={device} /> : <h2>No device is mapped</h2>}
      <Choices
        compact
        label="Aspect"
        options={device ? TABS : TABS.slice(0, 2)}
        value={device || tab === 'page' ? tab : 'namespace'}
        onChange={(next) => changeView({ tab: next })}
      />
      {tab === 'page' && <PageControls analysis={analysis} device={device} />}
      {device && tab === 'namespace' && <MapChoice analysis={analysis} device={device} />}
      {device?.namespace && tab === 'namespace' && <Parts analysis={analysis} device={device} />}
      {device && tab === 'use' && <UseControls analysis={analysis} device={device} />}
      {device ? (
        <details>
          <summary>Add another device</summary>
          <AddDevice analysis={analysis} />
        </details>
      ) : (
        <NoDevice analysis={analysis} />
      )}
    </div>
  );
}
