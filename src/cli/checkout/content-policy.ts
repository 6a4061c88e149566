// The built page's content security policy. It is in the page itself, so that it holds on any static host.
import { createHash } from 'node:crypto';
import type { Plugin } from 'vite';

interface Sources {
  script: string;
  style: string;
  worker: string;
}

/** The page may fetch and send nothing. It needs `data:` images for its icon, and `blob:` images to make a PNG. */
function withPolicy(html: string, { script, style, worker }: Sources): string {
  const policy = `default-src 'none'; script-src ${script}; style-src ${style}; worker-src ${worker}; img-src 'self' data: blob:; base-uri 'none'; form-action 'none'`;
  return html.replace(
    /<meta charset[^>]*>/,
    (charset) => `${charset}\n    <meta http-equiv="Content-Security-Policy" content="${policy}" />`,
  );
}

/** The dev server injects inline code, so only a build gets the policy. */
export const sitePolicy: Plugin = {
  name: 'content-policy',
  apply: 'build',
  transformIndexHtml: (html) => withPolicy(html, { script: "'self'", style: "'self'", worker: "'self'" }),
};

/** A page with everything inline names its own script and styles by their hashes. */
export function withInlinePolicy(html: string): string {
  const inline = [...html.matchAll(/<(script|style)\b[^>]*>(.*?)<\/\1>/gs)];
  const hashes = (tag: string) =>
    inline
      .filter(([, name]) => name === tag)
      .map(([, , text = '']) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`)
      .join(' ');
  return withPolicy(html, { script: hashes('script'), style: hashes('style'), worker: 'blob: data:' });
}
