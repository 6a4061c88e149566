import { spawn } from 'node:child_process';

/** None of these programs is a shell, so nothing in the URL can become a command. */
const OPENERS: Partial<Record<NodeJS.Platform, [string, ...string[]]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

export function openBrowser(url: string): void {
  const [program, ...args] = OPENERS[process.platform] ?? ['xdg-open'];
  const giveUp = () => console.error('Could not open a browser; open the URL above yourself.');
  try {
    spawn(program, [...args, url], { stdio: 'ignore', detached: true })
      .on('error', giveUp)
      .on('exit', (status) => status && giveUp())
      .unref();
  } catch {
    // A URL that is too long for an argument list makes `spawn` throw instead of emitting an error event.
    giveUp();
  }
}
