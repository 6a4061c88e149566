import { useState } from 'react';
import type { Analysis } from '../../../core/analysis';
import { Choices } from '../../kit/forms/Choices';
import { Checks } from './Checks';
import { Qemu } from './Qemu';
import './verify.css';

type Subject = 'page' | 'machine';

const SUBJECTS = [
  ['page', 'Inspect this page'],
  ['machine', 'Boot it in QEMU'],
] as const;

export function VerifyPanel({ analysis }: { analysis: Analysis }) {
  const [subject, setSubject] = useState<Subject>('page');
  return (
    <div className="stack verify">
      <Choices<Subject> label="What to check" compact options={SUBJECTS} value={subject} onChange={setSubject} />
      {subject === 'page' ? <Checks analysis={analysis} /> : <Qemu analysis={analysis} />}
    </div>
  );
}
