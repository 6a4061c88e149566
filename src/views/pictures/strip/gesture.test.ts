import fc from 'fast-check';
import { expect, test } from 'vitest';
import { validated } from '../../../core/file/validate';
import { defaultKernel } from '../../../core/kernel/arch';
import { linearAxis } from '../axis/axis';
import { createScale } from '../axis/scale';
import { gripAt, outcomeOf } from './gesture';

// The toy's 64 frames, 10 pixels each:  0 ████████ 8 ········ 20 ████ 24 ········ 64
const FRAME = 256n;
const bank = (start, end) => ({ start: BigInt(start) * FRAME, end: BigInt(end) * FRAME, node: 0 });
const scenario = { kernel: defaultKernel('toy'), memory: [bank(0, 8), bank(20, 24)], steps: [], watch: [] };
const scale = createScale(linearAxis(64n * FRAME), undefined, 640, FRAME);

function drag(tool, fromX, x, dy = 0) {
  const grip = gripAt(scenario, scale, fromX, tool);
  const outcome = grip && outcomeOf({ scenario, scale, grip, fromX }, { x, dy, fine: true });
  return (
    outcome &&
    validated(outcome.scenario)
      .memory.map(({ start, end }) => `${start / FRAME}-${end / FRAME}`)
      .join(' ')
  );
}

test.each([
  ['moves a bank', 'move', 220, 421, '0-8 40-44'],
  ['stops a bank against its neighbour', 'move', 220, 80, '0-8 8-12'],
  ['lifts a bank over its neighbour', 'move', 40, 440, '20-24 40-48'],
  ['stops a bank at the end of the address space', 'move', 220, 900, '0-8 60-64'],
  ['grows a bank up to its neighbour', 'move', 79, 300, '0-20 20-24'],
  ['leaves a shrunk bank one page', 'move', 201, 500, '0-8 23-24'],
  ['creates a bank within its gap', 'move', 120, 400, '0-8 12-20 20-24'],
  ['splits a bank', 'split', 31, 31, '0-3 3-8 20-24'],
  ['splits nothing in a hole', 'split', 150, 150, undefined],
  ['punches a hole across two banks', 'hole', 60, 220, '0-6 22-24'],
  ['deletes a bank', 'delete', 220, 220, '0-8'],
])('a drag %s', (_, tool, fromX, x, banks) => expect(drag(tool, fromX, x)).toBe(banks));

test('a bank pulled off its lane is deleted', () => expect(drag('move', 220, 220, 120)).toBe('0-8'));

test('no drag with the move tool makes a machine that is refused', () => {
  const pixel = fc.integer({ min: -100, max: 800 });
  const property = fc.property(fc.nat(640), pixel, (fromX, x) => {
    expect(() => drag('move', fromX, x)).not.toThrow();
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
