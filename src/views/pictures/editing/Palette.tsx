import type { MouseEvent, PointerEvent } from 'react';
import type { Config } from '../../../core/kernel/config';
import { notify, useExplorer } from '../../../store';
import { Icon } from '../../kit/Icon';
import { Menu, MenuItem } from '../../kit/Popover';
import { ADDITIONS, type Addition, added } from './additions';
import { commit, type Drag } from './useDrag';

const BUTTON = {
  className: 'button quiet strip-add',
  'aria-label': 'Add memory or a device',
  children: (
    <>
      <Icon name="add" />
      Add
    </>
  ),
};

/** Each item can be dragged onto the strip, or clicked to put it above all that there is. */
export function Palette({ config, drag }: { config: Config; drag: Drag }) {
  const editFor = (addition: Addition) => added(useExplorer.getState().scenario, config, addition);

  function onPointerDown(event: PointerEvent, addition: Addition) {
    const edit = editFor(addition);
    if (edit) drag.start(event, edit.scenario, { kind: 'new', thing: edit.thing });
  }

  function onPointerUp(event: PointerEvent) {
    drag.handlers.onPointerUp(event);
    // A finger that has moved makes no click, which is what closes a menu.
    if (drag.dragged.current) event.currentTarget.closest<HTMLElement>('[popover]')?.hidePopover();
  }

  function onClick({ detail }: MouseEvent, addition: Addition) {
    // A click that was made with a key has no count.
    if (drag.dragged.current && detail > 0) return;
    const edit = editFor(addition);
    if (edit) commit(edit, true);
    else notify({ kind: 'error', text: 'There is no room for more: the address space is full.' });
  }

  return (
    <Menu name="Add to the machine" width={250} toLeft button={BUTTON}>
      {ADDITIONS.map((addition) => (
        <MenuItem
          key={addition.label}
          className="addition"
          aside={addition.aside}
          {...drag.handlers}
          onPointerDown={(event) => onPointerDown(event, addition)}
          onPointerUp={onPointerUp}
          onClick={(event) => onClick(event, addition)}
        >
          <span className="swatch" style={{ background: `var(--${addition.colour})` }} /> {addition.label}
        </MenuItem>
      ))}
      <p className="addition-hint muted">Click one, or drag it onto the strip.</p>
    </Menu>
  );
}
