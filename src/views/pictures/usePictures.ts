import { use } from 'react';
import type { PictureId } from '../../screen/view';
import { PICTURES } from './list';
import type { Picture } from './shared/picture';

const loaded = new Map<string, Picture | Promise<Picture>>();

async function loadCompared(id: PictureId): Promise<Picture> {
  const [{ compared }, picture] = await Promise.all([import('./compared'), PICTURES[id].load()]);
  return compared(id, picture);
}

/** With `comparing`, it is the picture that draws every side of a scene. */
export function pictureFor(id: PictureId, comparing: boolean): Picture | Promise<Picture> {
  const key = `${id} ${comparing}`;
  const picture = loaded.get(key) ?? (comparing ? loadCompared(id) : PICTURES[id].load());
  loaded.set(key, picture);
  return picture;
}

/** The pictures themselves. The component suspends until they have loaded. */
export const usePictures = (ids: readonly PictureId[], comparing: boolean): Picture[] =>
  ids.map((id) => pictureFor(id, comparing)).map((picture) => (picture instanceof Promise ? use(picture) : picture));
