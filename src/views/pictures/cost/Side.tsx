import type { Analysis } from '../../../core/analysis';

export const CostSide = ({ analysis }: { analysis: Analysis }) => <p>{analysis.scenario.title}</p>;
