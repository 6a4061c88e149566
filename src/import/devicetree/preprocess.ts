// Removes mail quoting and does the C preprocessor's work. Every line keeps its number, so that errors can name it.
import { refuse } from './tree';

export const STRING = /"(?:[^"\\\n]|\\.){0,4096}"?/.source;

const COMMENT = new RegExp(`${STRING}|//[^\\n]*|(?<![a-z]{2})/\\*[^]*?(?:\\*/|$)|/\\*[^\\n*]{0,200}\\*/`, 'g');
const DIRECTIVE =
  /^\s*(?:#\s*(include|define|undef|if|ifdef|ifndef|elif|else|endif|error|pragma|\d+)\b|\/(include)\/)\s*(.*)/;
/** The first line that opens a node shows how all of them are quoted. */
const OPENING = /^([> ]{0,40})([-+]?)[^\n]{0,200}\{[ \t]{0,40}$/m;

interface Preprocessed {
  text: string;
  macros: Map<string, string>;
  includes: string[];
  /** These lines are under an `#if` whose condition cannot be decided. */
  conditional: Set<number>;
}

function unquoted(text: string): string {
  const [, quoting = '', sign] = OPENING.exec(text) ?? [];
  const depth = quoting.split('>').length - 1;
  const plain = depth ? text.replace(new RegExp(`^(?: {0,8}>){1,${depth}} ?`, 'gm'), '') : text;
  if (/^-[ \t]{1,40}(?:reg\b|memory\b|device_type\b)/m.test(plain))
    throw refuse('This is a patch to a device tree, not a tree');
  return sign === '+' || /^@@ /m.test(plain) ? plain.replace(/^\+/gm, '') : plain;
}

export function preprocess(source: string): Preprocessed {
  const spaced = source
    .replace(/[\u00a0\u2007\u202f]/g, ' ')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[“”]/g, '"');
  const bare = unquoted(spaced).replace(COMMENT, (found) =>
    found[0] === '"' ? found : ` ${found.replace(/[^\n]+/g, '')}`,
  );
  const macros = new Map<string, string>();
  const includes: string[] = [];
  const conditional = new Set<number>();
  /** Each open `#if` has an entry that says whether its lines count, if that is known. */
  const branches: (boolean | undefined)[] = [];
  let continued = false;
  const lines = bare.split('\n').map((line, at) => {
    const [, hash, slash, rest = ''] = DIRECTIVE.exec(line.slice(0, 1000)) ?? [];
    const directive = hash ?? slash;
    const skipped = continued || branches.includes(false);
    continued = (continued || directive !== undefined) && line.endsWith('\\');
    if (directive?.startsWith('if')) {
      if (branches.length > 32) throw refuse(`Line ${at + 1} nests #if too deeply`);
      const guard = directive === 'ifndef' && /_(?:H|DTSI?)_*\s*$/.test(rest);
      branches.push(guard || (directive === 'if' && /^[01]\s*$/.test(rest) ? rest[0] === '1' : undefined));
    } else if (directive === 'endif') branches.pop();
    else if (directive === 'else' || directive === 'elif') {
      const before = branches.pop();
      branches.push(before === undefined || (!before && directive === 'elif') ? undefined : !before);
    } else if (skipped) return '';
    else if (directive === 'include') includes.push(rest.replace(/["<>\s]/g, ''));
    else if (directive === 'define' || directive === 'undef') {
      const [, name = '', body] = /^(\w*)(?:\s(.*))?/.exec(rest) ?? [];
      if (body && !continued && !branches.includes(undefined)) macros.set(name, body);
      else macros.delete(name);
    } else if (line && branches.includes(undefined)) conditional.add(at + 1);
    return directive ? '' : line;
  });
  return { text: lines.join('\n'), macros, includes, conditional };
}
