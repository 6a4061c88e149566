import { useRef, useState } from 'react';
import { messageOf } from '../../../core/base/errors';
import { openFile } from './files';

interface Props {
  /** Handles the file in place of the default. An error that it throws is shown beside the button. */
  onFile?(file: File): Promise<void>;
  onOpened?(): void;
}

export function OpenFileButton({ onFile = openFile, onOpened }: Props) {
  const input = useRef<HTMLInputElement>(null);
  const [error, setError] = useState<string>();
  async function take(file: File) {
    try {
      await onFile(file);
      setError(undefined);
      onOpened?.();
    } catch (cause) {
      setError(`${file.name}: ${messageOf(cause)}`);
    }
  }
  return (
    <>
      <button type="button" className="button" onClick={() => input.current?.click()}>
        Open a file…
      </button>
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          // The input is cleared so that the same file can be chosen again after it has been corrected.
          target.value = '';
          if (file) void take(file);
        }}
      />
      {error && (
        <span className="error" role="alert">
          {error}
        </span>
      )}
    </>
  );
}
