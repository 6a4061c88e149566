import { MODEL_LABELS, MODELS } from '../../../core/scenario/types';
import { ARCHITECTURE_ROWS } from '../../../lessons/architectures';
import { useExplorer } from '../../../store';
import { Dialog } from '../../kit/Dialog';
import './lesson.css';

const ONLY_FLAT = ARCHITECTURE_ROWS.filter(({ section }) => !section);
/** The architectures that have no sections all say the same, so they share the last row. */
const ROWS = [
  ...ARCHITECTURE_ROWS.filter(({ section }) => section),
  ...ONLY_FLAT.slice(0, 1).map((row) => ({ ...row, name: ONLY_FLAT.map(({ name }) => name).join(', ') })),
];

export function Architectures({ onClose }: { onClose(): void }) {
  const arch = useExplorer(({ scenario }) => scenario.kernel.arch);
  return (
    <Dialog title="Models by architecture" onClose={onClose}>
      <p className="small">
        These are the models that Linux 6.12 offers on each of its {ARCHITECTURE_ROWS.length} architectures, as read
        from Kconfig. Pageframe can show those in bold. By 6.18, an architecture that has vmemmap no longer offers
        classic sparse on 64-bit, and s390’s sections are 128 MiB.
      </p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <section className="architectures small" aria-label="Architectures" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {['Architecture', ...MODELS.map((model) => MODEL_LABELS[model]), 'Default', 'Section'].map((title) => (
                <th key={title} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {ROWS.map(({ name, offers, usual, section = 'none', modelled }) => (
              <tr key={name} aria-current={modelled.includes(arch)}>
                <th scope="row">{modelled.length > 0 ? <b>{name}</b> : name}</th>
                {MODELS.map((model) => (
                  <td key={model} data-offered={offers[model] !== false}>
                    {typeof offers[model] === 'string' ? offers[model] : offers[model] ? 'yes' : 'no'}
                  </td>
                ))}
                <td>{usual}</td>
                <td>{section}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </Dialog>
  );
}
