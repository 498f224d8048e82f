// A demonstration host: order entry as a PRIMOS program would do it, with a form, the Enter handshake and a reply.

import { toBytes, toText } from '../../../terminal/controls.ts';
import type { DemoHost } from '../../../terminal/emulation.ts';

const CSI = '\x1b[';
const at = (row: number, col: number): string => `${CSI}${row};${col}H`;
const look = (rendition: string, text: string): string => `${CSI}${rendition}m${text}`;

interface Input {
  readonly label: string;
  readonly row: number;
  readonly col: number;
  readonly length: number;
  /** The arguments of DAQ. */
  readonly qualifiers: string;
  readonly hint: string;
  readonly hidden?: boolean;
}

const INPUTS: readonly Input[] = [
  { label: 'Customer', row: 5, col: 17, length: 22, qualifiers: '2;>1', hint: 'required' },
  { label: 'Depot', row: 6, col: 17, length: 3, qualifiers: '4;>2', hint: 'three letters' },
  { label: 'Part', row: 8, col: 17, length: 4, qualifiers: '3;>2', hint: 'from the stock list' },
  { label: 'Quantity', row: 9, col: 17, length: 5, qualifiers: '3;5;>1', hint: 'right-justified' },
  {
    label: 'Approval',
    row: 11,
    col: 17,
    length: 8,
    qualifiers: '3;4',
    hint: 'needed over 1,000.00',
    hidden: true,
  },
];
const [PART, QUANTITY, APPROVAL] = [2, 3, 4];
const APPROVAL_LIMIT = 1000;
const ORDER_ROWS = 4;
const HELP = 'Tab moves on. Keypad Enter or Ctrl+Enter sends the form. F12 ends a lock.';
/** More than any block of this form. */
const MAX_INPUT = 512;

/** Line graphics run along the right and bottom edges of cells, so the top of a box is on the row above it. */
function box(top: number, left: number, bottom: number, right: number, title: string): string {
  const width = right - left;
  let text = at(top, left + 1) + look('2;>3', '2'.repeat(width));
  for (let row = top + 1; row < bottom; row++) text += `${at(row, left)}1${at(row, right)}1`;
  text += `${at(bottom, left)}1${'2'.repeat(width - 1)}3`;
  return text + at(top + 1, left + 1) + look('2;7', ` ${title}`.padEnd(width));
}

const money = (amount: number): string => amount.toFixed(2).replace(/\B(?=(\d{3})+\.)/g, ',');

export class Pt200Demo implements DemoHost {
  private readonly stock = [
    { part: '1040', name: 'Gate valve', price: 48.5, left: 320 },
    { part: '2215', name: 'Pump seal', price: 12.75, left: 900 },
    { part: '3307', name: 'Flow meter', price: 310, left: 45 },
    { part: '4180', name: 'Gasket set', price: 6.2, left: 1500 },
    { part: '5522', name: 'Actuator', price: 785, left: 12 },
  ];
  private readonly orders: string[] = [];
  private nextOrder = 8501;
  private input = '';

  constructor(private readonly write: (bytes: Uint8Array) => void) {}

  start(): void {
    let text = `${CSI}>2;>7;>17;17h${CSI}>3;>4;>6;>12l${CSI}1N\x1b?`;
    text += look('7', '   RIVERSIDE SUPPLY'.padEnd(66) + 'ORDER ENTRY'.padEnd(14));
    text += box(2, 2, 12, 50, 'NEW ORDER') + box(2, 52, 12, 79, 'STOCK') + box(13, 2, 19, 79, 'ORDERS TAKEN');
    text += at(5, 54) + look('2', 'Part Item            Left');
    text += at(15, 4) + look('2', `Order  ${'Customer'.padEnd(26)}Depot  ${'Item'.padEnd(14)}Quantity      Total`);
    for (const { label, row, col, length, qualifiers, hint, hidden } of INPUTS) {
      text += `${at(row, 4)}${look('0', label)}${at(row, col)}${CSI}${qualifiers}o`;
      text += `${look(hidden ? '2;7;>2' : '4', ' '.repeat(length))}${CSI}>0o${look('2', ` ${hint}`)}`;
    }
    const keys = [
      ['Keypad Enter', 'Send'],
      ['F1', 'New form'],
      ['F11', 'Help'],
      ['F12', 'Clear a lock'],
    ] as const;
    text += at(23, 3) + keys.map(([key, use]) => look('2;7', ` ${key} `) + look('0', ` ${use}   `)).join('');
    this.send(text);
    this.update('Ready for an order.', 0);
  }

  receive(bytes: Uint8Array): void {
    this.input = (this.input + toText(bytes)).slice(-MAX_INPUT);
    for (let match; (match = /\x1bS|\x1bO!|\x1b_1\x1b\\|\x10|\x02([^\x03]*)\x03/.exec(this.input));) {
      this.input = this.input.slice(match.index + match[0].length);
      if (match[1] !== undefined) this.takeOrder(match[1].split('\t').map((value) => value.trim()));
      else if (match[0] === '\x1bS') this.send('\x1b5');
      else if (match[0].startsWith('\x1b_')) this.send(`\x1b$V${HELP}\x1b$U`);
      else this.start();
    }
  }

  tick(): void {
    // The form waits for the operator.
  }

  private send(text: string): void {
    this.write(toBytes(text));
  }

  private takeOrder([customer = '', depot = '', part, count = '', approval = '']: string[]): void {
    const item = this.stock.find((each) => each.part === part);
    const quantity = Number(count);
    if (!item) return this.update('There is no such part.', PART);
    if (!Number.isInteger(quantity) || quantity < 1 || quantity > item.left)
      return this.update(`The quantity must be from 1 to ${item.left}.`, QUANTITY);
    const total = quantity * item.price;
    if (total > APPROVAL_LIMIT && approval === '')
      return this.update(`${money(total)} needs an approval code.`, APPROVAL);
    item.left -= quantity;
    const who =
      customer.replace(/[^ -~]/g, '').padEnd(26) +
      depot
        .replace(/[^ -~]/g, '')
        .toUpperCase()
        .padEnd(7);
    this.orders.unshift(
      `${this.nextOrder}   ${who}${item.name.padEnd(14)}${count.padStart(8)}${money(total).padStart(11)}`,
    );
    this.orders.splice(ORDER_ROWS);
    this.send(`${CSI}2J\x1b$J`);
    this.update(`Order ${this.nextOrder++} is accepted.`, 0);
  }

  /** Lifts the form's protection to write in it, and leaves the cursor in one of its inputs. */
  private update(message: string, focus: number): void {
    let text = `\x1b$T${CSI}>3;>12l${CSI}0m`;
    this.stock.forEach(
      ({ part, name, left }, i) => (text += `${at(6 + i, 54)}${part} ${name.padEnd(14)}${`${left}`.padStart(6)}`),
    );
    this.orders.forEach((order, i) => (text += at(16 + i, 4) + order));
    text += at(21, 3) + look(focus === 0 ? '0' : '7', ` ${message} `) + look('0', `${CSI}K${CSI}t`);
    const { row, col } = INPUTS[focus]!;
    this.send(`${text}${CSI}>3;>12h${at(row, col)}${focus === 0 ? '' : `\x07${CSI}2O`}`);
  }
}
