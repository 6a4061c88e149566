// The value of a property in source: cells in angle brackets, with C's integer expressions in parentheses.
import { quote } from '../../core/base/errors';
import { pow2 } from '../../core/base/units';
import { LIMITS } from '../../core/scenario/limits';
import { binaryUnit, cInteger } from '../shared/numbers';
import { refuse } from './tree';

const TOKEN = /\/bits\/|\w+|<<|>>|[<>=!]=|&&|\|\||\S/g;
const MOST_TOKENS = 16 * LIMITS.ranges;
const MOST_NESTING = 32;

type Operator = (a: bigint, b: bigint) => bigint | boolean;

/** The operators are listed from the lowest precedence to the highest. */
const LEVELS: Record<string, Operator>[] = [
  { '||': (a, b) => Boolean(a || b) },
  { '&&': (a, b) => Boolean(a && b) },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b },
  { '<<': (a, b) => (b < 64n ? a << b : 0n), '>>': (a, b) => (b < 64n ? a >> b : 0n) },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b },
];
const OPERATORS = new Map(
  LEVELS.flatMap((operators, level) => Object.entries(operators).map(([sign, apply]) => [sign, { level, apply }])),
);

function literal(token: string): bigint | undefined {
  // These are the `SZ_` constants of linux/sizes.h.
  const [, count, unit] = /^SZ_(\d{1,3})([KMGT]?)$/i.exec(token) ?? [];
  if (count) return BigInt(count) * binaryUnit(unit);
  const digits = /^(0x[\da-f]{1,20}|0[0-7]{0,24}|[1-9]\d{0,19})u?l{0,2}$/i.exec(token)?.[1];
  return digits === undefined ? undefined : cInteger(digits);
}

/** One reader serves the whole file, so that one limit bounds the work of expanding all its macros. */
export function cellReader(macros: ReadonlyMap<string, string>): (text: string, line: number) => bigint[] {
  let budget = MOST_TOKENS;
  return (text, line) => {
    const fault = (why: string) => refuse(`Line ${line} ${why}`);
    const tokens: string[] = [];
    const expand = (part: string, depth: number) => {
      for (const [token] of part.matchAll(TOKEN)) {
        if (--budget < 0 || depth > MOST_NESTING) throw fault('is too long, or its macros nest too deeply');
        const body = macros.get(token);
        if (body === undefined) tokens.push(token);
        else expand(body, depth + 1);
      }
    };
    expand(text, 0);

    let at = 0;
    const take = (token: string) => tokens[at] === token && ++at > 0;
    const expect = (token: string) => {
      if (!take(token)) throw fault(`has ${quote(tokens[at] ?? ';')} where "${token}" should be`);
    };
    const primary = (depth: number): bigint => {
      if (depth > MOST_NESTING) throw fault('nests too deeply');
      if (take('(')) {
        const value = conditional(depth + 1);
        expect(')');
        return value;
      }
      if (depth > 0 && take('-')) return BigInt.asUintN(64, -primary(depth + 1));
      if (depth > 0 && take('~')) return BigInt.asUintN(64, ~primary(depth + 1));
      if (depth > 0 && take('!')) return BigInt(!primary(depth + 1));
      const token = tokens[at++] ?? ';';
      const value = literal(token);
      if (value !== undefined) return value;
      if (!/^[a-z_]/i.test(token)) throw fault(`has ${quote(token)} where a number should be`);
      throw fault(`uses the macro ${quote(token)}, whose value is not here. Write the number in its place`);
    };
    const binary = (level: number, depth: number): bigint => {
      let value = primary(depth);
      for (let op = OPERATORS.get(tokens[at] ?? ''); op && op.level >= level; op = OPERATORS.get(tokens[at] ?? '')) {
        const divides = /[/%]/.test(tokens[at++] as string);
        const right = binary(op.level + 1, depth);
        if (divides && right === 0n) throw fault('divides by zero');
        value = BigInt.asUintN(64, BigInt(op.apply(value, right)));
      }
      return value;
    };
    const conditional = (depth: number): bigint => {
      const test = binary(0, depth);
      if (!take('?')) return test;
      const yes = conditional(depth + 1);
      expect(':');
      const no = conditional(depth + 1);
      return test ? yes : no;
    };

    const cells: bigint[] = [];
    while (at < tokens.length) {
      const bits = take('/bits/') ? Number(primary(0)) : 32;
      if (bits !== 32 && bits !== 64) throw fault(`has cells of ${bits} bits`);
      expect('<');
      while (!take('>')) {
        const value = primary(0);
        if (value >= pow2(bits) && BigInt.asIntN(64, value) >> BigInt(bits) !== -1n) {
          throw fault(`has a number that does not fit in a cell of ${bits} bits`);
        }
        if (bits === 64) cells.push(value >> 32n);
        cells.push(BigInt.asUintN(32, value));
      }
      if (at < tokens.length) expect(',');
    }
    return cells;
  };
}
