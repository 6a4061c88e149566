import { scenarioToJson } from '../../../core/file/json';
import { useExplorer } from '../../../store';
import { downloadJson } from '../../kit/download';
import { OpenFileButton } from '../paste/OpenFileButton';

const save = () => downloadJson('scenario.json', scenarioToJson(useExplorer.getState().scenario));

export function FileButtons({ onOpened }: { onOpened?(): void }) {
  return (
    <div className="row">
      <button type="button" className="button" onClick={save}>
        Save scenario.json
      </button>
      <OpenFileButton onOpened={onOpened} />
    </div>
  );
}
