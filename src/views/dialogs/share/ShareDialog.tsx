import { useState } from 'react';
import { sharingBases } from '../../../core/scenario/kernel';
import { FEW_PARTS } from '../../../screen/parts';
import { pictureOf, withPictureOf } from '../../../screen/pictures';
import type { Screen } from '../../../screen/view';
import { editOrNotify, useExplorer } from '../../../store';
import { sharedUrlOf, useHostedCopy } from '../../../store/hosted';
import { ExportButtons } from '../../export/ExportButtons';
import { Dialog } from '../../kit/Dialog';
import { Choices } from '../../kit/forms/Choices';
import { CopyField } from './CopyField';
import { heightFor, snippetOf, WHOLE_HEIGHT } from './embed';
import { FileButtons } from './FileButtons';
import { HostedCopy } from './HostedCopy';
import { PartChooser } from './PartChooser';
import { QrCode } from './QrCode';

const WAYS = [
  ['link', 'Link and files'],
  ['qr', 'QR code'],
  ['embed', 'Embed'],
] as const;

const EMBEDDED = [
  ['picture', 'This picture, with its tabs and side panel'],
  ['parts', 'Only some parts'],
] as const;

function Embed({ scenario, view }: Screen) {
  const [what, setWhat] = useState<(typeof EMBEDDED)[number][0]>(view.show ? 'parts' : 'picture');
  const [parts, setParts] = useState(view.show ?? [...FEW_PARTS, 'tools' as const]);
  const show = what === 'parts' ? parts : undefined;
  const url = sharedUrlOf({
    scenario,
    view: { ...view, show, picture: show ? undefined : pictureOf(view), mode: 'embed' },
  });
  const height = show ? heightFor(show, Boolean(view.tour ?? view.lesson)) : WHOLE_HEIGHT;
  return (
    <>
      <p>Paste this into a web page. It shows what you choose, and a link to the full explorer.</p>
      {view.tour && <p className="muted">The tour’s other stops show the parts that they were saved with.</p>}
      <Choices label="What to embed" compact options={EMBEDDED} value={what} onChange={(next) => setWhat(next)} />
      {show && <PartChooser parts={show} without={['actions']} onChange={setParts} />}
      <CopyField
        label="HTML to embed"
        action="Copy HTML"
        text={snippetOf(url, view.tour?.title || scenario.title, height)}
      />
    </>
  );
}

export function ShareDialog({ onClose }: { onClose(): void }) {
  const scenario = useExplorer((store) => store.scenario);
  const view = useExplorer((store) => store.view);
  const [way, setWay] = useState<(typeof WAYS)[number][0]>(view.mode === 'present' ? 'qr' : 'link');
  useHostedCopy();
  // The shared link drops the mode, so that an audience gets the full explorer and not the presenter's screen.
  const url = sharedUrlOf({ scenario, view: withPictureOf(view, { ...view, mode: undefined }) });
  return (
    <Dialog title="Share" onClose={onClose}>
      <Choices label="Way to share" options={WAYS} value={way} onChange={(next) => setWay(next)} />
      <HostedCopy />
      {scenario.bases && (
        <label className="callout small">
          <input
            type="checkbox"
            checked={scenario.bases.shared === true}
            onChange={({ target }) => editOrNotify(sharingBases(scenario, target.checked))}
          />{' '}
          Include this kernel’s KASLR bases in links, files and pictures. They are a secret while that machine runs.
        </label>
      )}
      {way === 'link' && (
        <>
          <p>
            This link opens the same {view.tour && 'tour, '}machine, selection and zoom. It holds them itself: nothing
            is uploaded.
          </p>
          <CopyField primary label="Link" action="Copy link" text={url} />
          <h3>As a picture</h3>
          <ExportButtons />
          <h3>As a file</h3>
          <p className="muted">
            The machine without the view, to keep, to edit by hand or to give to the command line.
          </p>
          <FileButtons onOpened={onClose} />
        </>
      )}
      {way === 'qr' && <QrCode url={url} />}
      {way === 'embed' && <Embed scenario={scenario} view={view} />}
    </Dialog>
  );
}
