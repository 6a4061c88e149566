/** The parts of the screen that a view can choose between, with their names for the user. Links hold the keys. */
export const PARTS = {
  headline: 'Sentence',
  models: 'Model switch',
  physical: 'Physical memory',
  blocks: 'Blocks',
  zones: 'Zones',
  roots: 'Roots',
  sections: 'Sections',
  subsections: 'Subsections',
  map: 'Memory map',
  backing: 'Backing',
  tools: 'Zoom and drag tools',
  actions: 'Actions on the selection',
  table: 'Section table and devices',
  cost: 'Cost',
  curve: 'Cost by section size',
  trace: 'Trace',
  owner: 'Backing and owner in the trace',
  bits: 'The PFN’s bits in the trace',
  flags: 'page->flags in the trace',
  reads: 'Memory reads in the trace',
  timeline: 'Timeline',
} as const;

export type Part = keyof typeof PARTS;

export const ALL_PARTS = Object.keys(PARTS) as Part[];

export const LANE_PARTS = [
  'physical',
  'blocks',
  'zones',
  'roots',
  'sections',
  'subsections',
  'map',
  'backing',
] as const satisfies Part[];

/** What an embedded page shows if its link names neither parts nor a picture. */
export const FEW_PARTS: readonly Part[] = [
  'headline',
  'models',
  'physical',
  'zones',
  'sections',
  'map',
  'backing',
  'timeline',
];

interface Choice {
  show?: readonly Part[];
  mode?: string;
  picture?: string;
}

/** Returns undefined when every part is shown. */
export const partsOf = ({ show, mode, picture }: Choice): readonly Part[] | undefined =>
  show ?? (mode === 'embed' && !picture ? FEW_PARTS : undefined);

export const isEditable = ({ mode }: Choice): boolean => mode !== 'embed';

export function shows(view: Choice, part: Part): boolean {
  if (part === 'actions' && !isEditable(view)) return false;
  if (view.mode === 'present' && part === 'models') return true;
  return partsOf(view)?.includes(part) ?? true;
}
