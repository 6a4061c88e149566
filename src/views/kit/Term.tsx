import { type ReactNode, use } from 'react';
import type { lookUp } from '../../lessons/glossary';
import { Loading } from './Boundary';
import { Hint } from './Hint';

interface Props {
  name: string;
  children?: ReactNode;
}

/** The first screen has no terms, so the glossary is fetched with the first one. Without it, a term is plain text. */
let glossary: Promise<{ lookUp?: typeof lookUp }> | undefined;

function Explained({ name, children }: Props) {
  glossary ??= import('../../lessons/glossary').catch(() => ({}));
  const entry = use(glossary).lookUp?.(name);
  if (!entry) return children;
  const text = (
    <>
      {entry.meaning} <code className="muted">{entry.file}</code>
    </>
  );
  return <Hint text={text}>{children}</Hint>;
}

/** A kernel term, with its meaning from the glossary where it has one. */
export const Term = ({ name, children = name }: Props) => (
  <Loading fallback={children}>
    <Explained name={name}>{children}</Explained>
  </Loading>
);
