import { Exportable } from '../../kit/Exportable';
import { DeviceUse } from './consumers/DeviceUse';
import { DeviceChooser, NoDevice } from './DeviceChooser';
import type { TabProps } from './props';
import { deviceInView } from './shown';
import './device.css';

export function UseTab(props: TabProps) {
  const device = deviceInView(props.analysis);
  if (!device) return <NoDevice {...props} />;
  return (
    <div className="device-tab">
      <Exportable kind="use" analysis={props.analysis} />
      <DeviceChooser device={device} {...props} />
      <DeviceUse analysis={props.analysis} device={device} />
    </div>
  );
}
