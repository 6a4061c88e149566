import type { Analysis } from '../../core/analysis';
import type { View } from '../../screen/view';

export interface Shown {
  kind: 'lanes' | 'table' | 'cost' | 'trace' | 'page' | 'namespace' | 'use';
  analysis: Analysis;
  view?: View;
}

const markers = new Map<Element, Shown>();

/** Offers the element around it for export. The code that draws files loads only when it is asked for. */
export function Exportable(shown: Shown) {
  const register = (marker: HTMLElement) => {
    markers.set(marker, shown);
    return () => void markers.delete(marker);
  };
  return <span hidden ref={register} />;
}

/** The pictures on screen, in reading order. */
export const shownPictures = (): (Shown & { element: HTMLElement })[] =>
  [...markers]
    .sort(([a], [b]) => (a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1))
    .flatMap(([{ parentElement: element }, shown]) => (element?.offsetWidth ? [{ ...shown, element }] : []));
