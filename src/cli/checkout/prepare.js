// npm runs this after installing and before packing.
import { ensureBuilt } from './setup.js';

if (!ensureBuilt()) {
  console.error('Pageframe could not be built. `npm start` installs what the build needs.');
  process.exitCode = 1;
}
