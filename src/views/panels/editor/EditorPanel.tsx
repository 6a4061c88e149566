import { setEditing } from '../../../store/dialog';
import { Boundary } from '../../kit/Boundary';
import { lazily } from '../../kit/lazily';

const Editor = lazily(async () => (await import('./Editor')).Editor);

export function EditorPanel() {
  return (
    <section className="panel side-panel" aria-label="Edit machine">
      <Boundary name="The editor">
        <Editor onClose={() => setEditing(false)} />
      </Boundary>
    </section>
  );
}
