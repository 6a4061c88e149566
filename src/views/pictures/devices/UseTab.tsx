import { Exportable } from '../../kit/Exportable';
import { HmmDiagram } from './consumers/HmmDiagram';
import { P2pdmaDiagram } from './consumers/P2pdmaDiagram';
import { PmemDiagram } from './consumers/PmemDiagram';
import type { DiagramProps } from './consumers/UseFrame';
import { DeviceChooser, NoDevice } from './DeviceChooser';
import type { TabProps } from './props';
import { deviceInView } from './shown';
import './device.css';

const DIAGRAMS = {
  fsdax: PmemDiagram,
  devdax: PmemDiagram,
  private: HmmDiagram,
  coherent: HmmDiagram,
  p2pdma: P2pdmaDiagram,
};

function DeviceUse({ analysis, device }: DiagramProps) {
  const Diagram = DIAGRAMS[device.type];
  return <Diagram key={device.start} analysis={analysis} device={device} />;
}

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
