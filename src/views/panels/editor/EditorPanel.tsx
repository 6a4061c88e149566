import { useExplorer } from '../../../store';
import { closeTool, useTool } from '../../../store/dialog';
import { Boundary } from '../../kit/Boundary';
import { lazily } from '../../kit/lazily';

const Editor = lazily(async () => (await import('./Editor')).Editor);

/** The editor is asked for, and the mode allows one. */
export function useEditing(): boolean {
  const editable = useExplorer(({ view }) => !view.mode);
  return useTool((tool) => tool === 'editor') && editable;
}

export function EditorPanel() {
  return (
    <section className="panel side" aria-label="Edit machine">
      <Boundary name="The editor">
        <Editor onClose={closeTool} />
      </Boundary>
    </section>
  );
}
