import { expect, test } from 'vitest';
import { snippetOf } from './embed';
import { qrOf } from './QrCode';

// ISO/IEC 18004: version n is 17 + 4n modules wide; at level L, version 1 holds 17 bytes and version 40 holds 2,953.
test('a code is as large as the standard says, with a quiet zone of four', () => {
  expect(qrOf('x'.repeat(17)).size).toBe(21 + 8);
  expect(qrOf('x'.repeat(17)).path).toMatch(/^M4 4h7v1h-7z/);
  expect(qrOf('x'.repeat(2953)).size).toBe(177 + 8);
  expect(qrOf('x'.repeat(2954))).toBeUndefined();
});

test('a title stays inside its attribute', () => {
  expect(snippetOf('x#a&b', '"><i>', 300)).toContain('src="x#a&amp;b" title="Pageframe: &#34;&#62;&#60;i&#62;"');
});
