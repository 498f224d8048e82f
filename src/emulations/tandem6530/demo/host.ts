// A NonStop host to try the 6530 on: it switches to block mode and runs one transaction, in checked blocks.

import { ACK, chars, ENQ, ETX, NAK, SOH, STX, toBytes, toText } from '../../../terminal/controls.ts';
import type { DemoHost } from '../../../terminal/emulation.ts';
import { lrcOf } from '../transmit.ts';
import {
  type Account,
  figures,
  form,
  type Input,
  INPUT_COL,
  INPUTS,
  money,
  notice,
  place,
  type Transfer,
} from './screen.ts';

const Key = { Post: '@', Clear: 'A', SignOff: 'O' } as const;
const ERASE_INPUTS = '\x11  \x1bJ\x1b>';
const READ_MODIFIED = '\x1b=  7o';
const MAX_INPUT = 8192;
const MAX_JOURNAL = 8;

const addressOf = (input: Input): string => place(INPUTS[input].row, INPUT_COL);

export class TandemDemo implements DemoHost {
  private readonly accounts = new Map<string, Account>([
    ['100234', { name: 'Orchard Supply', cents: 4_821_050 }],
    ['100871', { name: 'De Anza Diner', cents: 391_275 }],
    ['204410', { name: 'Vallco Motors', cents: 12_760_000 }],
    ['207766', { name: 'Tantau Freight', cents: 2_218_940 }],
    ['900001', { name: 'Branch cash', cents: 25_000_000 }],
  ]);
  private journal: Transfer[] = [
    { number: 441_207, from: '204410', to: '207766', cents: 184_000, reference: 'HAULAGE MARCH' },
    { number: 441_206, from: '100871', to: '100234', cents: 26_418, reference: 'INVOICE 5512' },
  ];
  private input = '';
  private signedOn = false;

  constructor(private readonly output: (bytes: Uint8Array) => void) {}

  start(): void {
    this.signedOn = true;
    this.block(SOH, 'B');
    this.block(STX, `${form()}${figures(this.accounts, this.journal)}\x1boTeller 07 signed on\r`);
    this.prompt('Fill in the transfer, then press F1.', true, 'from');
  }

  receive(bytes: Uint8Array): void {
    this.input = (this.input + toText(bytes)).slice(-MAX_INPUT);
    for (let found; (found = /([\x01\x02])([^\x03]*)\x03(.)/s.exec(this.input));) {
      const [whole, opener, text = '', lrc] = found;
      this.input = this.input.slice(found.index + whole.length);
      const good = lrc === chars(lrcOf(text) ^ ETX);
      this.send(chars(good ? ACK : NAK));
      if (good && opener === chars(SOH)) this.functionKey(text.charAt(0));
      else if (good) this.post(text);
    }
    // Enter at the prompt, or the ENQ CR of a terminal that has been reset.
    if (!this.input.includes(this.signedOn ? '\x05\r' : '\r')) return;
    this.input = '';
    this.start();
  }

  tick(): void {
    // A Pathway server speaks only when spoken to.
  }

  private send(text: string): void {
    this.output(toBytes(text));
  }

  private block(opener: number, text: string): void {
    this.send(chars(opener) + text + chars(ETX, lrcOf(text) ^ ETX));
  }

  private prompt(text: string, good: boolean, input: Input, changes = ''): void {
    this.block(STX, `${changes}${notice(text, good)}\x13${addressOf(input)}${good ? '' : '\x07'}\x1bb`);
    this.send(chars(ENQ));
  }

  private functionKey(keycode: string): void {
    if (keycode === Key.Post) this.block(STX, READ_MODIFIED);
    else if (keycode === Key.Clear) this.prompt('Cleared.', true, 'from', ERASE_INPUTS);
    else if (keycode !== Key.SignOff) this.prompt('That key does nothing here.', false, 'from');
    else {
      this.signedOn = false;
      this.block(SOH, 'C');
      this.send('Teller 07 signed off. Press Enter to sign on again.\r\n\n\x1b6$$SYSTEM PATHWAY 2>\x1b6 ');
    }
  }

  private post(fields: string): void {
    const parts = fields.split('\x11');
    const value = (input: Input): string =>
      (parts.find((part) => part.startsWith(addressOf(input))) ?? '').slice(2).trim();
    const [from, to] = [this.accounts.get(value('from')), this.accounts.get(value('to'))];
    const cents = Math.round(Number(value('amount').replace(/[$,]/g, '')) * 100);
    if (!from) return this.prompt('There is no such account to pay from.', false, 'from');
    if (!to || to === from) return this.prompt('Choose another of the accounts to pay.', false, 'to');
    if (!(cents > 0)) return this.prompt('Enter an amount, such as 125.50.', false, 'amount');
    if (cents > from.cents) return this.prompt(`${from.name} has only ${money(from.cents)}.`, false, 'amount');
    if (value('pin').length < INPUTS.pin.width) return this.prompt('Enter your four-digit PIN.', false, 'pin');
    from.cents -= cents;
    to.cents += cents;
    const number = this.journal[0]!.number + 1;
    const transfer = { number, from: value('from'), to: value('to'), cents, reference: value('reference') };
    this.journal = [transfer, ...this.journal].slice(0, MAX_JOURNAL);
    const changes = ERASE_INPUTS + figures(this.accounts, this.journal);
    this.prompt(`Transfer ${number} posted: ${money(cents)} to ${to.name}.`, true, 'from', changes);
  }
}
