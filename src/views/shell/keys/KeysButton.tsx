import { openKeys } from './keys-dialog';

export const KeysButton = () => (
  <button type="button" className="button keys-button" aria-label="Keys" title="Keys (?)" onClick={openKeys}>
    ?
  </button>
);
