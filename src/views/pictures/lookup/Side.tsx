import type { Analysis } from '../../../core/analysis';

export const LookupSide = ({ analysis }: { analysis: Analysis }) => <p>{analysis.scenario.title}</p>;
