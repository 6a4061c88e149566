import { create } from 'zustand';

/** What opens over or beside the explorer for a moment. Unlike a view's `page`, no link holds it. */
export type Tool = 'editor' | 'paste' | 'share' | 'tour';

export const useTool = create<Tool | null>(() => null);

export const openTool = (tool: Tool): void => useTool.setState(tool, true);
export const closeTool = (): void => useTool.setState(null, true);
