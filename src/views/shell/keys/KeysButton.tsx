import { openKeys } from '../../../store/shortcut';

export const KeysButton = () => (
  <button type="button" className="button keys-button" aria-label="Keys" title="Keys (?)" onClick={openKeys}>
    ?
  </button>
);
