// Node's own messages repeat the path and name the system call, so the common ones are put in plain words.
import { messageOf } from '../core/base/errors';

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

const UNREADABLE: Record<string, string> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'is a directory, not a file',
  EACCES: 'permission denied',
};

const UNWRITABLE: Record<string, string> = {
  ENOENT: 'no such directory',
  ENOTDIR: 'no such directory',
  EISDIR: 'it is a directory',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'no space is left',
};

export const whyUnreadable = (error: unknown): string => UNREADABLE[codeOf(error)] ?? messageOf(error);
export const whyUnwritable = (error: unknown): string => UNWRITABLE[codeOf(error)] ?? messageOf(error);
