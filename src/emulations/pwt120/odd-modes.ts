// The PWT 120 has few odd modes: a command ends with its frame, and its status line cannot be hidden.

import { KEYBOARD_LOCK, type OddMode } from '../../terminal/odd-modes.ts';
import type { Machine } from './machine.ts';

export const oddModes: readonly OddMode<Machine>[] = [
  {
    name: 'control-page',
    title: 'control page',
    hinders: 'text',
    keepsText: true,
    passing: true,
    isOn: ({ controlPage }) => controlPage !== null,
    leave: (pwt) => (pwt.controlPage = null),
  },
  {
    ...KEYBOARD_LOCK,
    isOn: ({ state }) => state.stations.some(({ locked }) => locked),
    isShown: () => true,
    leave: ({ state }) => state.stations.forEach((station) => (station.locked = false)),
  },
];
