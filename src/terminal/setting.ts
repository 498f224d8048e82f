// A setting is one schema entry. Validation, defaults and the settings page all come from it.
// The shape lives here, not in src/settings, because each emulation declares its own.

interface Described {
  readonly label: string;
  readonly help: string;
}

export interface FlagSetting extends Described {
  readonly type: 'flag';
  readonly default: boolean;
  /** The secret settings of the same table that set-up may show while this is off. Turning it off there erases them. */
  readonly conceals?: readonly string[];
}

export interface ChoiceSetting<Value extends string = string> extends Described {
  readonly type: 'choice';
  readonly values: readonly Value[];
  readonly default: Value;
}

export interface IntegerSetting extends Described {
  readonly type: 'integer';
  readonly min: number;
  readonly max: number;
  readonly default: number;
}

export interface TextSetting extends Described {
  readonly type: 'text';
  /** The allowed values, in words. */
  readonly allowed: string;
  /** What is wrong with a value, or nothing. */
  readonly check: (value: string) => string | undefined;
  readonly default: string;
  /** The text may be a number, which then needs no quotes in the file. */
  readonly numeric?: boolean;
  /**
   * The text is the path of a font file, which the appliance loads: see `Ports.fonts`.
   * This is the built-in glyph of each code that the file may replace.
   */
  readonly font?: string;
}

export interface PathsSetting extends Described {
  readonly type: 'paths';
  readonly default: readonly string[];
}

export interface ListSetting extends Described {
  readonly type: 'list';
  /** What each entry may be, in words. */
  readonly allowed: string;
  /** What is wrong with one entry, or nothing. */
  readonly check: (entry: string) => string | undefined;
  readonly default: readonly string[];
}

export type Setting = FlagSetting | ChoiceSetting | IntegerSetting | TextSetting | PathsSetting | ListSetting;

export type SettingValue = Setting['default'];

/** Settings by key. */
export type Schema = Readonly<Record<string, Setting>>;

export type Values<S extends Schema> = { readonly [Key in keyof S]: S[Key]['default'] };

export function flag(label: string, initial: boolean, help: string): FlagSetting {
  return { type: 'flag', label, default: initial, help };
}

export function integer(
  label: string,
  initial: number,
  [min, max]: readonly [number, number],
  help: string,
): IntegerSetting {
  return { type: 'integer', label, default: initial, min, max, help };
}

export function paths(label: string, help: string): PathsSetting {
  return { type: 'paths', label, default: [], help };
}

/** A list, empty at first, of what a text setting would take. */
export function listOf({ label, help, allowed, check }: Omit<TextSetting, 'type' | 'default'>): ListSetting {
  return { type: 'list', label, help, allowed, check, default: [] };
}

/** The settings that differ between two sets of values, as they are in the second. */
export function changed<V extends Values<Schema>>(before: V, after: V): Partial<V> {
  const differs = ([key, value]: [string, SettingValue]): boolean =>
    JSON.stringify(value) !== JSON.stringify(before[key]);
  return Object.fromEntries(Object.entries(after).filter(differs)) as Partial<V>;
}

export function fontFile(label: string, builtIn: string, help: string): TextSetting {
  const allowed = 'the path of a font file, or empty';
  return { type: 'text', font: builtIn, label, default: '', allowed, check: () => undefined, help };
}

/** One of `values`; the first is the default. */
export function choice<const Value extends string>(
  label: string,
  values: readonly [Value, ...Value[]],
  help: string,
): ChoiceSetting<Value> {
  return { type: 'choice', label, values, default: values[0], help };
}
