// One kind of terminal, as the registry lists it, and its demonstration host.

import type { CommandGroup } from './command.ts';
import type { OddModeInfo } from './odd-modes.ts';
import type { Ports } from './ports.ts';
import type { Schema, Values } from './setting.ts';
import type { Terminal } from './terminal.ts';

/** A host for trying a terminal out. It sees only bytes and time, as a real one does. */
export interface DemoHost {
  /** Called once, when the line comes up. */
  start(): void;
  receive(bytes: Uint8Array): void;
  /** Called every `DEMO_TICK_MS`. */
  tick(): void;
}

export const DEMO_TICK_MS = 250;

/** An older terminal that an emulation also stands in for, under the name on its badge. */
export interface Model
  extends Pick<Emulation, 'title' | 'pty'>, Partial<Pick<Emulation, 'keyLegends' | 'softKeys' | 'createDemoHost'>> {
  /** The emulation's settings that this model has no choice in. */
  readonly fixed: Values<Schema>;
}

/** What the rest of the appliance needs to know about one kind of terminal. */
export interface Emulation<S extends Schema = Schema> {
  /** As in `--terminal`, and the name of its table in the settings file. */
  readonly name: string;
  readonly title: string;
  readonly settings: S;
  /** The width of the picture over its height. */
  readonly aspect: number;
  /** How long each phase of a blink lasts. */
  readonly blinkMs: number;
  /** The flow control it uses on a serial line unless told otherwise. */
  readonly flowControl: 'none' | 'xon-xoff' | 'rts-cts';
  /** What DC1 and DC3 from the host are: XON and XOFF, or bytes that the emulation must always get. */
  readonly dc1AndDc3: 'flow-control' | 'data';
  /** They are data, yet its hosts take XOFF or ^F from it as a request to pause. Otherwise that choice is refused. */
  readonly pausesHostInBand?: boolean;
  /** It can hold a session on a second line. */
  readonly secondLine?: boolean;
  /** The name it gives a telnet host, if not `pty.term`, and whether it can do `lineMode`. */
  readonly telnet?: {
    readonly terminalType: string;
    readonly lineMode: boolean;
    /** Whether its host runs telnet inside an SSH channel. `auto` finds out by trying. */
    inSsh?(settings: Values<S>): 'auto' | boolean;
  };
  /** How to run a local program as its host. */
  readonly pty: {
    readonly term: string;
    /** The protocol is binary, so the pty must not edit, echo or translate. */
    readonly raw: boolean;
    /** What a login would send to bring the terminal to the state that its terminfo entry assumes. */
    readonly init: string;
  };
  readonly commands: readonly CommandGroup[];
  readonly oddModes: readonly OddModeInfo[];
  /** The terminal's own name for each special key, and the PC key that stands for it. */
  readonly keyLegends: Readonly<Record<string, string>>;
  /** The legends of the keys that come first on a touch screen, the most used first. The other keys follow them. */
  readonly softKeys: readonly string[];
  /** What it calls the modifier that Alt stands for. Absent where Alt is mainly a PC's way to reach other keys. */
  readonly altLegend?: string;
  /** PC keys that work even while no others are taken for the host: a break, a hang-up, a change of session. */
  readonly rescueKeys?: readonly string[];
  /**
   * The forms of command that its hosts use most, for telling it from the others. Each pattern has the `g` flag.
   * A weight of 1 is for a form that another terminal shares, or that noise may make; 3 is for one that only it has.
   */
  readonly signature: readonly { readonly pattern: RegExp; readonly weight: number }[];
  /** Its usual host sends every byte with bit 7 set. */
  readonly hostSetsBit7?: boolean;
  /** It has a locator, so touches are the host's business. */
  readonly hasLocator?: boolean;
  /** Its settings that set-up shows in a general menu, and not among its options. */
  readonly menus?: Readonly<Partial<Record<'host' | 'keyboard' | 'printer' | 'locator', readonly string[]>>>;
  /** Other factory set-ups, by name, as their differences from the defaults. */
  readonly presets?: Readonly<Record<string, Partial<Values<Schema>>>>;
  /** By their names in `--terminal`. They share its table of settings, in which each gets its name as `badge`. */
  readonly models?: Readonly<Record<string, Model>>;
  /** Where it stands for one of its models, that model's. */
  readonly fixed?: Model['fixed'];
  create(settings: Values<S>, ports: Ports): Terminal;
  createDemoHost(send: (bytes: Uint8Array) => void): Promise<DemoHost>;
}
