import { notify } from '../../store';

/** `what` names the text in the notice. A browser may refuse the clipboard; then the text is shown to copy by hand. */
export async function copy(text: string, what = text): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify({ kind: 'info', text: `Copied ${what}` });
  } catch {
    notify({ kind: 'error', text: `The browser did not allow copying. Select it here instead: ${text}` });
  }
}

/** The name completes "Copy …" and "Copied …". */
export function CopyButton({ text, name, label = 'Copy' }: { text: string; name: string; label?: string }) {
  return (
    <button type="button" className="button compact" aria-label={`${label}: ${name}`} onClick={() => copy(text, name)}>
      {label}
    </button>
  );
}
