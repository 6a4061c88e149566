// Finds the namespaces in a terminal session.
import { atLine } from '../shared/refusals';
import type { Source } from '../shared/types';
import { type Listing, objectsIn } from './objects';

const USED = ['dev', 'mode', 'map', 'size', 'align', 'numa_node', 'state'];
export const namespaceOf = ({ fields }: Listing) => /^namespace\d{1,5}\.\d{1,5}$/.exec(fields.get('dev') ?? '')?.[0];

/** Returns the last listing of each namespace that no later command destroyed. */
export function listNamespaces({ text, lines }: Source): Map<string, Listing> {
  const destroyed = new Map<string | undefined, number>();
  for (const line of lines) {
    destroyed.set(/destroy-namespace\b.{0,200}?\b(namespace\d{1,5}\.\d{1,5}|all)\b/i.exec(line.text)?.[1], line.number);
  }
  const namespaces = new Map<string, Listing>();
  for (const listed of objectsIn(text, USED)) {
    const {
      parent,
      fields,
      cutShort,
      lines: [line = 0],
    } = listed;
    const name = namespaceOf(listed);
    if (name && cutShort) throw atLine(line, 'this namespace is cut short. Paste all that "ndctl list" prints');
    if (name && [name, 'all'].every((target) => (destroyed.get(target) ?? 0) < line)) {
      namespaces.set(name, { ...listed, before: namespaces.get(name) });
    }
    // Device DAX may give its alignment only inside its daxregion.
    const align = !name && parent && namespaceOf(parent) && fields.get('align');
    if (align && !parent.fields.has('align')) parent.fields.set('align', align);
  }
  return namespaces;
}
