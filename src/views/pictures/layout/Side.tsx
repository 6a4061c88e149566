import type { Analysis } from '../../../core/analysis';

export const LayoutSide = ({ analysis }: { analysis: Analysis }) => <p>{analysis.scenario.title}</p>;
