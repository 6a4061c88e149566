import { ARCH_NAMES, architectures } from '../../../core/kernel/arch';
import { openNewMachine } from '../../../store/frame';

/** Items for the machine menu. Each starts a machine with one bank of RAM. */
export function NewMachine() {
  return (
    <fieldset className="new-machine">
      <legend>New machine, with one bank</legend>
      <div>
        {ARCH_NAMES.map((arch) => (
          <button
            key={arch}
            type="button"
            aria-label={`New machine: ${architectures[arch].label}`}
            onClick={() => openNewMachine(arch)}
          >
            {architectures[arch].label}
          </button>
        ))}
      </div>
    </fieldset>
  );
}
