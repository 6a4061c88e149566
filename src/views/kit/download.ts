/** The file's URL is kept this long, because Safari reads it some time after the click. */
const KEPT_MS = 60_000;

/** Hands a file made in the page to the browser's downloads. */
export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}

export const downloadJson = (name: string, json: unknown): void =>
  download(name, new Blob([`${JSON.stringify(json, null, 2)}\n`], { type: 'application/json' }));
