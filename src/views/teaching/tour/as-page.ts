// A tour as one HTML file: the single-file build of Pageframe, with a link for it to open on.
import { encodeLink } from '../../../screen/link';
import type { Screen } from '../../../screen/view';
import { FIRST_LINK } from '../../../store/address-bar';

/** The page may fetch nothing, so the site has the single file's text as a module. The single file copies itself. */
async function singleFile(): Promise<Document> {
  if (!document.querySelector('script[src]')) return document.cloneNode(true) as Document;
  const { default: html } = await import(/* @vite-ignore */ new URL('pageframe-text.js', document.baseURI).href);
  return new DOMParser().parseFromString(html, 'text/html');
}

/** The captions travel inside the link, so they never become markup. */
export async function pageOpeningOn(screen: Screen): Promise<Blob> {
  const page = await singleFile();
  const root = page.documentElement;
  for (const name of root.getAttributeNames()) if (name !== 'lang') root.removeAttribute(name);
  page.title = 'Pageframe';
  page.getElementById('root')?.replaceChildren();
  for (const added of page.querySelectorAll(`body > :not(#root, noscript), meta[name="${FIRST_LINK}"]`)) added.remove();
  page.head.append(Object.assign(page.createElement('meta'), { name: FIRST_LINK, content: encodeLink(screen) }));
  // The fonts' licences are in a comment after the page, and must go wherever the fonts do.
  const comments = [...page.childNodes].filter((node) => node instanceof Comment).map(({ data }) => `<!--${data}-->\n`);
  return new Blob(['<!doctype html>\n', root.outerHTML, '\n', ...comments], { type: 'text/html' });
}
