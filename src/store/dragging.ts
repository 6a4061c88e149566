import { create } from 'zustand';
import type { Axis } from '../views/pictures/layout/axis/axis';
import type { Tool } from '../views/pictures/layout/gesture';

/** Shared by all lanes on screen, so that both sides of a comparison hold still while one is dragged. */
export const useDragging = create<{ tool: Tool; frozenAxis?: Axis }>(() => ({ tool: 'move' }));

export const chooseTool = (tool: Tool): void => useDragging.setState({ tool });

/** The axis must not refold under the pointer. */
export const freezeAxis = (frozenAxis: Axis | undefined): void => useDragging.setState({ frozenAxis });
