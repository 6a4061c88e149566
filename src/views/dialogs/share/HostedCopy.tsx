import { runsLocally, setHostedCopy, useHostedCopy } from '../../../store/hosted';
import { useField } from '../../kit/forms/useField';

/** Says that a link to this computer is of no use to others, and takes the address of a copy that is. */
export function HostedCopy() {
  const address = useHostedCopy();
  const { input, refusal, refusalId } = useField(address ?? '', setHostedCopy);
  if (!runsLocally()) return null;
  return (
    <div className="callout small stack">
      <p>
        {address
          ? 'This Pageframe runs on your own computer, so links for others point at the hosted copy.'
          : 'This Pageframe runs on your own computer, so its links open for nobody else. Give the address of a copy on a web server, and they will point there.'}
      </p>
      <input {...input} inputMode="url" aria-label="Address of a hosted copy" placeholder="https://…" />
      {refusal && (
        <p id={refusalId} className="error" role="alert">
          {refusal}
        </p>
      )}
    </div>
  );
}
