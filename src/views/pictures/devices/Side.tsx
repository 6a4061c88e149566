import type { Analysis } from '../../../core/analysis';

export const DevicesSide = ({ analysis }: { analysis: Analysis }) => <p>{analysis.scenario.title}</p>;
