// Block transmit and receive: the page's memory, from the cursor on.

import { positionOf } from '../../terminal/cells.ts';
import { CR, LF } from '../../terminal/controls.ts';
import { cciOf, CELLS, characterOf, COLS, ROWS } from './cells.ts';
import type { Command, Machine } from './machine.ts';

/** A cell with this character and a CCI of 0 ends a block. */
const MARKER = 0xff;

/** Room for the longest block. */
const outgoing = new Uint8Array(2 * CELLS);

/**
 * In pairs the page's last cell counts as the marker, so that a whole page can be received again.
 * With characters alone the marker is past the page, after the last row's line end.
 */
function transmit(isc: Machine): void {
  const pairs = isc.settings.block_format === 'pairs';
  let { row, col } = positionOf(isc.page, isc.cursorAddress);
  let length = 0;
  cells: for (; row < ROWS; row++, col = 0) {
    const { glyphs, styles } = isc.page.line(row);
    for (const end = pairs && row === ROWS - 1 ? COLS - 1 : COLS; col < end; col++) {
      const character = characterOf(glyphs[col]!, styles[col]!);
      const cci = cciOf(glyphs[col]!, styles[col]!);
      if (character === MARKER && cci === 0) break cells;
      outgoing[length++] = character;
      if (pairs) outgoing[length++] = isc.wireCci(cci);
    }
    if (pairs) continue;
    outgoing[length++] = LF;
    outgoing[length++] = CR;
  }
  outgoing[length++] = MARKER;
  outgoing[length++] = pairs ? 0 : CR;
  isc.send(outgoing.subarray(0, length));
}

function startReceive({ state, cursorAddress }: Machine): void {
  state.mode = 'block-receive';
  state.block = { address: cursorAddress, character: null };
}

export function feedBlock(isc: Machine, byte: number): void {
  const { state } = isc;
  const { block } = state;
  const { character } = block;
  block.character = character === null ? byte : null;
  if (character === null) return;
  const marker = character === MARKER && byte === 0;
  if (!marker) isc.store(block.address++, character, isc.wireCci(byte));
  if (marker || block.address >= CELLS) state.mode = 'alpha';
}

export const blockCommands: Command[] = [
  { mnemonic: 'CAN', syntax: 'CAN', name: 'Block transmit, from the cursor to the pair 255 0', run: transmit },
  {
    mnemonic: 'ESC ]',
    syntax: 'ESC ]',
    name: 'Block receive: character and CCI pairs, until 255 0 or the end of the page',
    run: startReceive,
  },
];
