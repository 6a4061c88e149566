import { useEffect, useRef } from 'react';
import type { Scenario } from '../../../core/scenario/types';
import { useExplorer } from '../../../store';
import { FileButtons } from '../../dialogs/share/FileButtons';
import { Refusal } from '../../kit/forms/Refusal';
import { useField } from '../../kit/forms/useField';
import { BankTable } from './BankTable';
import { HoleForm } from './HoleForm';
import { KernelOptions } from './KernelOptions';
import { Overrides } from './Overrides';
import { tryEdit } from './refusals';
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

export function Editor({ onClose }: { onClose(): void }) {
  const scenario = useExplorer((store) => store.scenario);
  const heading = useRef<HTMLHeadingElement>(null);
  // The panel comes after every picture in the tab order, so the focus is brought here, and back afterwards.
  useEffect(() => {
    const opener = document.activeElement;
    heading.current?.focus();
    return () => {
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }, []);
  return (
    <div className="editor stack">
      <div className="title-row">
        <h2 ref={heading} tabIndex={-1}>
          Edit machine
        </h2>
        <button type="button" className="button compact" onClick={onClose}>
          Close
        </button>
      </div>
      <TitleField scenario={scenario} />
      <FileButtons />
      <h3>Banks of RAM</h3>
      <BankTable scenario={scenario} />
      <HoleForm scenario={scenario} />
      <h3>Kernel</h3>
      <KernelOptions scenario={scenario} />
      <h3>Overrides</h3>
      <Overrides scenario={scenario} />
    </div>
  );
}
