/** Every key, by where it works. A space parts alternatives. */
export const KEYS: Record<string, [keys: string, does: string][]> = {
  Anywhere: [
    ['?', 'Show these keys'],
    ['Tab Shift+Tab', 'Next or previous control'],
    ['F6 Shift+F6', 'Next or previous panel'],
    ['Ctrl+Z Ctrl+Shift+Z', 'Undo, redo'],
    ['Esc', 'Close a menu, tooltip or dialog, or abandon a drag'],
  ],
  Menus: [
    ['↑ ↓', 'Previous or next item'],
    ['Home End', 'First or last'],
  ],
  'Terms and addresses': [
    ['← →', 'Previous or next in the panel'],
    ['Enter', 'Copy the address'],
  ],
  Lanes: [
    ['+ -', 'Zoom in, zoom out'],
    ['← →', 'Pan'],
    ['Shift+← Shift+→', 'Move the selection'],
    ['0', 'Show everything'],
    ['P', 'Zoom to the selected page'],
  ],
  'Section table': [
    ['← → ↑ ↓', 'Select a neighbouring cell'],
    ['Home End', 'Select the first or last'],
  ],
  'A bank or device on the strip': [
    ['Enter ← →', 'Take another'],
    ['Shift+← Shift+→', 'Move it'],
    ['Shift+↑ Shift+↓', 'Make it larger or smaller'],
    ['Delete', 'Delete it'],
  ],
  Timeline: [
    ['← →', 'Previous or next step'],
    ['PageDown PageUp', 'Ten back, ten on'],
    ['Home End', 'First or last'],
    ['Shift+← Shift+→', 'Move the step earlier or later'],
    ['Delete', 'Delete the step'],
  ],
  Fields: [
    ['Enter', 'Take the value'],
    ['↑ ↓', 'Step a number, size or address'],
    ['Esc', 'Put the old value back'],
  ],
  Presenting: [
    ['1 2 3 4 5', 'Choose the picture'],
    ['→ ↓ PageDown', 'Next step or view'],
    ['← ↑ PageUp', 'Previous step or view'],
    ['Esc', 'Stop presenting'],
  ],
};
