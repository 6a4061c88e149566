import { HmmDiagram } from './HmmDiagram';
import { P2pdmaDiagram } from './P2pdmaDiagram';
import { PmemDiagram } from './PmemDiagram';
import type { DiagramProps } from './UseFrame';

const DIAGRAMS = {
  fsdax: PmemDiagram,
  devdax: PmemDiagram,
  private: HmmDiagram,
  coherent: HmmDiagram,
  p2pdma: P2pdmaDiagram,
};

export function DeviceUse({ analysis, device }: DiagramProps) {
  const Diagram = DIAGRAMS[device.type];
  return <Diagram key={device.start} analysis={analysis} device={device} />;
}
