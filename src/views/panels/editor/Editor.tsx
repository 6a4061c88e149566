import type { Scenario } from '../../../core/scenario/types';
import { useExplorer } from '../../../store';
import { FileButtons } from '../../dialogs/share/FileButtons';
import { Refusal } from '../../kit/forms/Refusal';
import { tryEdit } from '../../kit/forms/refusals';
import { useField } from '../../kit/forms/useField';
import { BankTable } from './BankTable';
import { Bases } from './Bases';
import { BootOptions } from './BootOptions';
import { HoleForm } from './HoleForm';
import { KernelOptions } from './KernelOptions';
import { Overrides } from './Overrides';
import './editor.css';

function TitleField({ scenario }: { scenario: Scenario }) {
  const { title = '', ...untitled } = scenario;
  const { input, refusal, refusalId } = useField(title, (text) =>
    tryEdit(text.trim() ? { ...untitled, title: text.trim() } : untitled),
  );
  return (
    <div>
      <label className="editor-title">
        Title <input {...input} />
      </label>
      <Refusal id={refusalId} text={refusal} />
    </div>
  );
}

export function Editor() {
  const scenario = useExplorer((store) => store.scenario);
  return (
    <div className="editor stack">
      <TitleField scenario={scenario} />
      <FileButtons />
      <h3>Banks of RAM</h3>
      <BankTable scenario={scenario} />
      <HoleForm scenario={scenario} />
      <h3>Kernel</h3>
      <KernelOptions scenario={scenario} />
      {scenario.kernel.arch !== 'toy' && (
        <>
          <h3>Boot options</h3>
          <BootOptions scenario={scenario} />
        </>
      )}
      <h3>Overrides</h3>
      <Overrides scenario={scenario} />
      <Bases scenario={scenario} />
    </div>
  );
}
