import type { Analysis } from '../../../core/analysis';

export const TableSide = ({ analysis }: { analysis: Analysis }) => <p>{analysis.scenario.title}</p>;
