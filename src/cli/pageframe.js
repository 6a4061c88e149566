#!/usr/bin/env node
// This file is plain JavaScript outside the bundle, so that it can report a missing bundle or a Node that is too old.
import { existsSync } from 'node:fs';

const bundle = new URL('../../dist/cli/main.js', import.meta.url);

function refuse(message) {
  console.error(`pageframe: ${message}`);
  process.exitCode = 1;
}

if (Number.parseInt(process.versions.node, 10) < 20) refuse(`needs Node 20 or later; this is ${process.version}`);
else if (!existsSync(bundle)) refuse('is not built yet; run npm ci in its folder');
else import(bundle.href);
