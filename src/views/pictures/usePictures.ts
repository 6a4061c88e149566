import { use } from 'react';
import type { PictureId } from '../../screen/view';
import { PICTURES } from './list';
import type { Picture } from './shared/picture';

const loaded = new Map<PictureId, Picture | Promise<Picture>>();

function pictureFor(id: PictureId): Picture | Promise<Picture> {
  const picture = loaded.get(id) ?? PICTURES[id].load();
  loaded.set(id, picture);
  return picture;
}

/** The pictures themselves. The component suspends until they have loaded. */
export const usePictures = (ids: readonly PictureId[]): Picture[] =>
  ids.map(pictureFor).map((picture) => (picture instanceof Promise ? use(picture) : picture));
