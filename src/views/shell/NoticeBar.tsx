import { useEffect } from 'react';
import { createPortal } from 'react-dom';
import { notify, useExplorer } from '../../store';
import { useDialogElement } from '../../store/dialog';

const INFO_SHOWN_MS = 4000;

/** An error stays until it is dismissed or the machine changes. */
export function NoticeBar() {
  const notice = useExplorer((store) => store.notice);
  const dialog = useDialogElement();
  useEffect(() => {
    if (notice?.kind !== 'info') return undefined;
    const timer = setTimeout(() => notify(undefined), INFO_SHOWN_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  if (!notice) return null;
  const bar = (
    <div className={`notice notice-${notice.kind}`} role={notice.kind === 'error' ? 'alert' : 'status'}>
      <p>{notice.text}</p>
      <button type="button" className="button compact" onClick={() => notify(undefined)}>
        Dismiss
      </button>
    </div>
  );
  return dialog ? createPortal(bar, dialog) : bar;
}
