// The options in a .config, or in a grep of one.
import { InputError } from '../../core/base/errors';
import { find } from '../shared/lines';
import type { Line } from '../shared/types';

/** `grep` may put a file's name and a line number in front. */
const OPTION = /^(?:\S{1,200}:)?(?:CONFIG_(\w{1,80}) ?= ?"?([^\s"]{0,200}).*|# ?CONFIG_(\w{1,80}) is not set)$/i;
const HEADER = /^# ?Linux\/(\w{1,20}) (\d{1,2}\.\d{1,3})\S{0,80} Kernel Configuration/i;

export interface Option {
  /** The value is in lower case, and is `n` when the option is not set. */
  value: string;
  /** The option as it is quoted in a reason, such as `CONFIG_NUMA=y`. */
  why: string;
  /** An option has no line when it is off only because a whole .config lacks it. */
  line?: number;
}

export interface Options {
  /** In a whole .config an option that is absent is off; in an excerpt it is unknown. */
  whole: boolean;
  header?: { arch: string; version: string; line: number };
  /** Returns the first of these options that is set, or else the first that is known to be off. */
  get(...names: string[]): Option | undefined;
  /** Returns the first of these options that is set. */
  on(...names: string[]): Option | undefined;
}

export function optionIn({ text }: Line): { name: string; value: string } | undefined {
  const [, set, value = 'n', unset] = OPTION.exec(text) ?? [];
  const name = set ?? unset;
  return name ? { name: name.toUpperCase(), value: value.toLowerCase() } : undefined;
}

export function readOptions(lines: readonly Line[]): Options {
  const stated = new Map<string, Option>();
  const contradicted = new Map<string, number>();
  for (const line of lines) {
    const { name, value } = optionIn(line) ?? {};
    if (name === undefined || value === undefined) continue;
    const why = `CONFIG_${name}${value === 'n' ? ' is not set' : `=${value}`}`;
    if (!stated.has(name)) stated.set(name, { value, why, line: line.number });
    else if (stated.get(name)?.value !== value) contradicted.set(name, line.number);
  }
  // A whole .config has one of these options at its start, its middle and its end. A defconfig leaves them out.
  const marks = [['MMU'], ['FLATMEM', 'SPARSEMEM', 'DISCONTIGMEM'], ['TRACING_SUPPORT', 'HAVE_ARCH_KGDB']];
  const whole = stated.size >= 200 && marks.every((names) => names.some((name) => stated.has(name)));
  function one(name: string): Option | undefined {
    if (contradicted.has(name)) {
      const where = `lines ${stated.get(name)?.line} and ${contradicted.get(name)}`;
      throw new InputError(`This holds two different configurations: ${where} differ in CONFIG_${name}. Keep only one`);
    }
    return stated.get(name) ?? (whole ? { value: 'n', why: `the .config has no CONFIG_${name}` } : undefined);
  }
  const on = (...names: string[]) => names.map(one).find((option) => option && option.value !== 'n');
  const found = find(lines, HEADER);
  const [arch = '', version = ''] = found?.groups ?? [];
  return {
    whole,
    header: found && { arch: arch.toLowerCase(), version, line: found.line },
    get: (...names) => on(...names) ?? names.map(one).find((option) => option),
    on,
  };
}
