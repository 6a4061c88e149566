// Reads device tree source one statement at a time. Prose outside the nodes has no braces, so it is ignored.
import { lineCounter } from '../shared/lines';
import { requireAtMost } from '../shared/refusals';
import { cellReader } from './cells';
import { preprocess, STRING } from './preprocess';
import { childOf, MOST_DEPTH, MOST_NODES, type Node, placeOf, refuse, type Tree, WANTED } from './tree';

const DELIMITER = new RegExp(`${STRING}|&\\{[^{}\\n]{0,200}\\}|[{};]`, 'g');

const lastWords = (text: string) => text.trimEnd().slice(-400).replaceAll(':', ': ').split(/\s+/);

export function readSource(source: string): Tree {
  const { text, macros, includes, conditional } = preprocess(source);
  const readCells = cellReader(macros);
  const root = childOf(undefined, '/');
  const labels = new Map<string, Node>();
  const orphans = new Set<Node>();
  const open: Node[] = [];
  const lineAt = lineCounter(text);
  let [nodes, from] = [0, 0];
  let hasRoot = false;

  function resolve(reference: string, line: number): Node {
    if (reference.startsWith('&{/')) {
      const path = reference.slice(3, -1).split('/').filter(Boolean);
      return path.reduce((parent, name) => childOf(parent, name, line), root);
    }
    const label = reference.replace(/[&{}]/g, '');
    const known = labels.get(label);
    if (known) return known;
    const orphan = childOf(undefined, `&${label}`, line);
    labels.set(label, orphan);
    orphans.add(orphan);
    return orphan;
  }

  function begin(head: string): void {
    const words = lastWords(head);
    const name = (words.pop() ?? '').replace(/^`+/, '');
    const line = lineAt(from + head.trimEnd().length);
    hasRoot ||= name === '/';
    const node = name === '/' ? root : name[0] === '&' ? resolve(name, line) : childOf(open.at(-1) ?? root, name, line);
    while (words.at(-1)?.endsWith(':')) labels.set((words.pop() as string).slice(0, -1), node);
    requireAtMost(++nodes, MOST_NODES, 'nodes or more');
    requireAtMost(open.push(node), MOST_DEPTH, 'levels of nodes or more');
  }

  function statement(body: string): void {
    const node = open.at(-1) ?? root;
    const equals = body.indexOf('=');
    const head = equals < 0 ? body : body.slice(0, equals);
    const [, deleted, target = ''] = /\/delete-(node|property)\/\s*(\S+)$/.exec(head.trimEnd().slice(-300)) ?? [];
    if (deleted === 'property') node.properties.delete(target);
    else if (deleted) {
      const gone = target[0] === '&' ? resolve(target, lineAt(from)) : node.children.get(target);
      gone?.parent?.children.delete(gone.name);
      if (gone) orphans.delete(gone);
    } else {
      const name = (lastWords(head).pop() ?? '').toLowerCase();
      if (!WANTED.has(name)) return;
      const at = lineAt(from + head.trimEnd().length);
      const value = equals < 0 ? '' : body.slice(equals + 1);
      const undecided = conditional.has(at);
      let cells: bigint[] | undefined;
      node.properties.set(name, {
        line: at,
        cells() {
          if (undecided) throw refuse(`Line ${at} depends on an #if. Keep only the branch that applies`);
          cells ??= readCells(value, at);
          return cells;
        },
        strings: () => [...value.slice(0, 4096).matchAll(/"([^"]*)"/g)].map(([, string]) => string as string),
      });
    }
  }

  for (const { 0: mark, index } of text.matchAll(DELIMITER)) {
    if (mark.length > 1 || mark === '"') continue;
    const before = text.slice(from, index);
    if (mark === '{') begin(before);
    else if (before && (mark === ';' || before.includes('='))) statement(before);
    if (mark === '}') open.pop();
    from = index + 1;
  }
  const unclosed = open.at(-1);
  if (unclosed) {
    throw refuse(
      `This device tree is cut short: ${unclosed === root ? 'the root node' : placeOf(unclosed)} has no closing "};"`,
    );
  }
  const trees = includes.filter((name) => !name.endsWith('.h'));
  const whole = hasRoot && trees.length === 0 && text.includes('/dts-v1/');
  return { root, orphans: [...orphans], includes: trees, whole };
}
