import { openDialog } from '../../../store/dialog';
import { useProgress } from '../../../store/progress';
import { Menu, MenuItem } from '../../kit/Popover';

export function LearnItems() {
  const last = useProgress((progress) => progress.last);
  const start = async () => (await import('../../../store/lessons')).startLessonAt(last);
  return (
    <>
      <MenuItem onClick={start}>{last ? 'Back to the lesson' : 'Start the first lesson'}</MenuItem>
      <MenuItem onClick={() => openDialog('lessons')}>Lessons</MenuItem>
      <MenuItem onClick={() => openDialog('exercises')}>Exercises</MenuItem>
      <MenuItem onClick={() => openDialog('glossary')}>Glossary</MenuItem>
      <MenuItem onClick={() => openDialog('architectures')}>Models by architecture</MenuItem>
    </>
  );
}

export function LearnMenu() {
  return (
    <Menu name="Ways to learn" width={220} button={{ className: 'button learn-button', children: 'Learn' }}>
      <LearnItems />
    </Menu>
  );
}
