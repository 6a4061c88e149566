// The address that links for other people start with. A copy on the user's own computer is of no use to a room.
import { create } from 'zustand';
import { encodeLink } from '../screen/link';
import type { Screen } from '../screen/view';
import { browserStorage } from './storage';

const KEY = 'pageframe.hosted-copy';

const isOwnComputer = ({ hostname }: { hostname: string }) =>
  /^(|127\.[\d.]+|\[::1\]|(.*\.)?localhost)$/.test(hostname);

export const runsLocally = (): boolean => isOwnComputer(location);

/** The address without its fragment, if it is one that others could open. */
function readAddress(text: string): string | undefined {
  try {
    const url = new URL(text);
    url.hash = '';
    return /^https?:$/.test(url.protocol) && !isOwnComputer(url) && !url.username ? url.href : undefined;
  } catch {
    return undefined;
  }
}

/** The hosted copy that the user has named. It counts only while this copy runs locally. */
export const useHostedCopy = create<string | undefined>(() =>
  runsLocally() ? readAddress(browserStorage.read(KEY) ?? '') : undefined,
);

/** Empty text forgets the address. Returns why the text is refused, if it is. */
export function setHostedCopy(text: string): string | undefined {
  const address = readAddress(text);
  if (text.trim() && !address) return 'Give an address that others can open, starting with https:// or http://.';
  useHostedCopy.setState(address, true);
  browserStorage.write(KEY, address);
  return undefined;
}

const sharedUrlWith = (fragment: string) => `${useHostedCopy.getState() ?? location.href.split('#')[0]}#${fragment}`;

/** A component that shows one of these calls `useHostedCopy`, so that it follows a change of the address. */
export const sharedUrlOf = (screen: Screen): string => sharedUrlWith(encodeLink(screen));

export const sharedUrlOfLesson = (id: string): string => sharedUrlWith(`v=1&lesson=${id}`);
