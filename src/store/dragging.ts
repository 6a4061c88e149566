import { create } from 'zustand';
import type { Axis } from '../screen/axis';

/** What a press on a bank does. */
export type Tool = 'move' | 'split' | 'hole' | 'delete';

/** Shared by all lanes on screen, so that both sides of a comparison hold still while one is dragged. */
export const useDragging = create<{ tool: Tool; frozenAxis?: Axis }>(() => ({ tool: 'move' }));

export const chooseTool = (tool: Tool): void => useDragging.setState({ tool });

/** The axis is frozen during a drag, because refolding it would move the bank away from the pointer. */
export const freezeAxis = (frozenAxis: Axis | undefined): void => useDragging.setState({ frozenAxis });
