import { useRef } from 'react';
import { messageOf } from '../../../core/base/errors';
import { architectures } from '../../../core/kernel/arch';
import type { Scenario } from '../../../core/scenario/types';
import { PRESETS, presetOf } from '../../../screen/presets';
import { notify, useExplorer } from '../../../store';
import { setEditing } from '../../../store/dialog';
import { openPreset } from '../../../store/frame';
import { openFile } from '../../dialogs/paste/files';
import { Icon } from '../../kit/Icon';
import { Menu, MenuItem } from '../../kit/Popover';
import { NewMachine } from './NewMachine';

const GROUPS = ['Toys, small enough to count', 'Real machines', 'Hotplug and devices'];

const groupOf = ({ kernel, steps }: Scenario) => GROUPS[kernel.arch === 'toy' ? 0 : steps.length === 0 ? 1 : 2];

function take(input: HTMLInputElement) {
  const file = input.files?.[0];
  // Cleared, so that the same file can be chosen again once it is mended.
  input.value = '';
  if (file) openFile(file).catch((error) => notify({ kind: 'error', text: `${file.name}: ${messageOf(error)}` }));
}

export function MachineMenu() {
  const scenario = useExplorer((store) => store.scenario);
  const input = useRef<HTMLInputElement>(null);
  const current = presetOf(scenario);
  const edited = !current && PRESETS.some((each) => each.scenario.title === scenario.title);
  const title = scenario.title || 'Your machine';
  const name = edited ? `${title} (edited)` : title;
  const button = {
    className: 'button machine-button',
    'aria-label': `Machine: ${name}`,
    title: `${name} · ${architectures[scenario.kernel.arch].label}`,
    children: (
      <>
        <span>
          {title} {edited && <span className="edited">(edited)</span>}
        </span>
        <Icon name="down" />
      </>
    ),
  };
  return (
    <>
      <Menu name="Machines" width={310} button={button}>
        <MenuItem onClick={() => setEditing(true)}>Edit machine</MenuItem>
        <MenuItem onClick={() => input.current?.click()}>Open a file…</MenuItem>
        <NewMachine />
        {GROUPS.map((group) => (
          <fieldset key={group}>
            <legend>{group}</legend>
            {PRESETS.filter((preset) => groupOf(preset.scenario) === group).map((preset) => (
              <MenuItem
                key={preset.id}
                title={preset.point}
                aside={architectures[preset.scenario.kernel.arch].label}
                aria-current={preset === current}
                data-preset={preset.id}
                onClick={() => openPreset(preset)}
              >
                {preset.scenario.title}
              </MenuItem>
            ))}
          </fieldset>
        ))}
      </Menu>
      <input ref={input} type="file" hidden onChange={({ target }) => take(target)} />
    </>
  );
}
