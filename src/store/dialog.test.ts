import { beforeEach, expect, test } from 'vitest';
import { decodeLink, encodeLink } from '../screen/link';
import { openExactly, useExplorer } from '.';
import { closeDialog, dialogOf, openDialog } from './dialog';

beforeEach(() => useExplorer.setState(useExplorer.getInitialState(), true));

test('a dialog replaces the open one, which can then no longer close it', () => {
  openDialog('paste');
  openDialog('share');
  closeDialog('paste');
  expect(dialogOf()).toBe('share');
  closeDialog('share');
  expect(dialogOf()).toBeUndefined();
});

test('the dialog that a link opens shows again when one on top of it closes', () => {
  openExactly(decodeLink('v=1&p=laptop&page=glossary'));
  openDialog('keys');
  expect(dialogOf()).toBe('keys');
  closeDialog('keys');
  expect(dialogOf()).toBe('glossary');
});

test('links keep the released names of the dialog and the side tab', () => {
  openExactly(decodeLink('v=1&p=laptop&side=explain'));
  openDialog('lessons');
  expect(useExplorer.getState().view.sideTab).toBe('explain');
  expect(encodeLink(useExplorer.getState())).toBe('v=1&p=laptop&side=explain&page=lessons');
});
