/**
 * Every colour, for the light theme and the dark. The page sets each as a CSS variable of the same name. A colour means
 * one thing in every picture: amber is struct pages, blue is RAM, purple is a device, and red is the path being followed.
 */
export const PALETTE = {
  paper: ['#ffffff', '#14171d'],
  panel: ['#f4f6f9', '#1c212a'],
  well: ['#e6e9ef', '#2b313d'],
  line: ['#d9dee6', '#363d4b'],
  edge: ['#818a9b', '#7c879b'],
  ink: ['#1b2130', '#e8ebf1'],
  muted: ['#535c6f', '#a9b2c2'],
  link: ['#1763a8', '#7db8f0'],
  error: ['#b3261e', '#ff9d94'],
  'warn-paper': ['#fff8e6', '#2e2712'],
  'warn-line': ['#e8cd84', '#6b5720'],

  selection: ['#c5351a', '#ff8566'],
  'selection-paper': ['#fdeeea', '#38201b'],
  pointer: ['#6d28d9', '#c4a7ff'],

  node0: ['#1f6db3', '#62a8e8'],
  node1: ['#0b7a63', '#45c4a4'],
  node2: ['#2b3f86', '#b0bdfa'],
  node3: ['#17707f', '#6fcbd9'],
  offline: ['#56708f', '#93a9c4'],
  device: ['#9c3d9c', '#dd8fdd'],
  /** Text on a node's colour, on `offline`, `device`, `selection` or `pointer`. */
  'on-tone': ['#ffffff', '#10131a'],

  pages: ['#f5c351', '#e3b040'],
  /** Text on amber. */
  'on-pages': ['#1b2130', '#10131a'],
  /** Text about struct pages, and lines around them, on the paper or a panel. */
  'pages-ink': ['#7a5200', '#f0c566'],
  'pages-paper': ['#fdf3d8', '#332a14'],
} as const satisfies Record<string, readonly [light: string, dark: string]>;

export type Colour = keyof typeof PALETTE;

const NODE_COLOURS = ['node0', 'node1', 'node2', 'node3'] as const;

/** The colours repeat, so a node is always named beside its colour. */
export const nodeColour = (node: number): Colour => NODE_COLOURS[node % NODE_COLOURS.length] ?? 'node0';
