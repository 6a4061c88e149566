// A browser's storage may be full or blocked, and even reading `localStorage` can throw. The page must keep working
// then.

function guarded(area: () => Storage) {
  return {
    /** Returns undefined if nothing is stored or the storage is blocked. */
    read(key: string): string | undefined {
      try {
        return area().getItem(key) ?? undefined;
      } catch {
        return undefined;
      }
    },
    /** Writing undefined removes the key. Returns whether the browser allowed the write. */
    write(key: string, text: string | undefined): boolean {
      try {
        if (text === undefined) area().removeItem(key);
        else area().setItem(key, text);
        return true;
      } catch {
        return false;
      }
    },
  };
}

export const browserStorage = guarded(() => localStorage);
export const tabStorage = guarded(() => sessionStorage);
