import { InputError, quote } from '../../core/base/errors';
import type { Range } from '../../core/base/runs';
import { ALL_PARTS, type Part } from '../parts';
import { LINKED_DIALOGS, MODES, PICTURE_IDS, SIDE_TABS, TABS, type View } from '../view';
import { variantParam } from './variant-param';

interface Codec<Value> {
  expects: string;
  /** Writes only letters, digits, `-` and `_`. Returns undefined for a value that means the same as no value. */
  write(value: Value): string | undefined;
  /** Returns undefined if the text is not a valid value. */
  read(text: string): Value | undefined;
}

const hexNumber: Codec<bigint> = {
  expects: 'a hex number',
  write: (value) => value.toString(16),
  read: (text) => (/^(0x)?[\da-f]{1,17}$/i.test(text) ? BigInt(`0x${text.replace(/^0x/i, '')}`) : undefined),
};

const hexRange: Codec<Range> = {
  expects: 'two hex addresses, the lower first, such as 0-40000000',
  write: ({ start, end }) => `${hexNumber.write(start)}-${hexNumber.write(end)}`,
  read(text) {
    const ends = text.split('-');
    const [start, end] = ends.map(hexNumber.read);
    return ends.length === 2 && start !== undefined && end !== undefined && start < end ? { start, end } : undefined;
  },
};

const integer: Codec<number> = {
  expects: 'a whole number',
  write: String,
  read: (text) => (/^-?\d{1,9}$/.test(text) ? Number(text) : undefined),
};

const flag: Codec<boolean> = {
  expects: '1 or 0',
  write: (on) => (on ? '1' : undefined),
  read: (text) => (text === '1' || text === '0' ? text === '1' : undefined),
};

const oneOf = <Option extends string>(options: readonly Option[]): Codec<Option> => ({
  expects: `one of ${options.join(', ')}`,
  write: (option) => option,
  read: (text) => options.find((option) => option === text),
});

const name: Codec<string> = {
  expects: 'a name of letters, digits and dashes',
  write: (text) => text,
  read: (text) => (/^[a-z\d-]{1,64}$/i.test(text) ? text : undefined),
};

/** Unknown parts are ignored, so that a link from a later version still opens. */
const parts: Codec<readonly Part[]> = {
  expects: `some of ${ALL_PARTS.join(', ')}, joined by dashes`,
  write: (shown) => ALL_PARTS.filter((part) => shown.includes(part)).join('-') || undefined,
  read(text) {
    const shown = ALL_PARTS.filter((part) => text.split('-').includes(part));
    return shown.length > 0 ? shown : undefined;
  },
};

/** The tour is left out here, because it is packed in the same way as a scenario. */
type Plain = Omit<View, 'tour'>;

/**
 * Every field of the view has a name in links. Released links hold these names, so their meanings must never change.
 */
const PARAMS: { [Field in keyof Required<Plain>]: readonly [name: string, Codec<NonNullable<View[Field]>>] } = {
  picture: ['pic', oneOf(PICTURE_IDS)],
  back: ['back', flag],
  data: ['data', flag],
  step: ['step', integer],
  selection: ['pfn', hexNumber],
  viewport: ['zoom', hexRange],
  unfolded: ['unfold', flag],
  tab: ['tab', oneOf(TABS)],
  compare: ['vs', variantParam],
  comparedPfn: ['vspfn', hexNumber],
  sideTab: ['side', oneOf(SIDE_TABS)],
  show: ['show', parts],
  mode: ['mode', oneOf(MODES)],
  linkedDialog: ['page', oneOf(LINKED_DIALOGS)],
  lesson: ['lesson', name],
  revealed: ['revealed', flag],
  seed: ['seed', name],
  problem: ['problem', name],
  goal: ['goal', name],
  stop: ['stop', integer],
};

/** This value clears a field that the preset's view sets. */
const NONE = 'none';

const FIELDS = Object.entries(PARAMS) as [keyof View, readonly [string, Codec<unknown>]][];

/** `name=value` for each field that differs from `base`. */
export const writeView = (view: View, base: View): string[] =>
  FIELDS.flatMap(([field, [name, codec]]) => {
    const [text, baseText] = [view[field], base[field]].map((value) =>
      value === undefined ? NONE : (codec.write(value) ?? NONE),
    );
    return text === baseText ? [] : [`${name}=${text}`];
  });

export function readView(params: ReadonlyMap<string, string>, base: View): View {
  const entries = FIELDS.flatMap(([field, [name, codec]]) => {
    const text = params.get(name);
    if (text === undefined) return base[field] === undefined ? [] : [[field, base[field]]];
    if (text === NONE) return [];
    const value = codec.read(text);
    if (value === undefined) throw new InputError(`${quote(text)} is not ${codec.expects}`, name);
    return [[field, value]];
  });
  return Object.fromEntries(entries);
}
