import { expose } from 'comlink';
import { createApi } from './api';

// Safari runs a worker's entry a second time when a lazy chunk imports from it, and one API must answer each request.
if (!('answering' in globalThis)) {
  Object.assign(globalThis, { answering: true });
  expose(createApi());
}
