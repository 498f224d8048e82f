import { describe, expect, test } from 'vitest';
import { pwt120 } from '../../../src/emulations/pwt120/index.ts';
import { ACK, alone, frame, from, NO_TRAFFIC, parameter, polled, SYNS, withOddParity } from './uniscope.ts';

const [REPLY_REQUEST, RETRANSMIT] = ['\x10\x05', '\x10\x15'];

describe('frames', () => {
  test('a general poll of RID 31 is 01 31 50 70 03 12', () => {
    expect(polled({ rid: '31' }).host('\x01\x31\x50\x70\x03\x12').sent()).toBe(NO_TRAFFIC);
  });

  test.each([
    ['!Qp', true],
    [' Pp', true],
    ['!Pp', true],
    [' Qs', true],
    ['"Qp', false],
    ['!Rp', false],
    ['!Qq', false],
  ])('the address %j is ours: %s', (address, ours) => {
    const pwt = polled();
    expect([pwt.say('\x02Hi', address), pwt.say('', address.replace('s', 'p')), pwt.text()]).toEqual(
      ours ? ['', frame(ACK), 'Hi'] : ['', '', ''],
    );
  });

  test('fill, padding and bit 7 are ignored', () => {
    const filled = frame('\x02H\x00i').replace('H', '\x16H\x16');
    expect(polled().host('noise', withOddParity(filled), '\xff\xff').text()).toBe('Hi');
  });

  test('the check character may have any value', () => {
    const pwt = alone();
    for (let code = 0x20; code < 0x7f; code++) {
      for (const text of [String.fromCharCode(code), `@${String.fromCharCode(code)}`]) {
        pwt.say(`\x02\x1be\x1bM${text}`);
        expect([pwt.row(0), pwt.say(ACK)]).toEqual([text.trimEnd(), frame(ACK)]);
      }
    }
  });

  test.each([
    ['damaged', frame('\x02Hi').replace('H', 'J')],
    ['cut short', frame('\x02Hi').slice(0, -2)],
    ['without its check character', frame('\x02Hi').slice(0, -1)],
    ['over 64 KiB', frame(`\x02${'x'.repeat(65533)}`)],
  ])('a frame that is %s is neither shown nor acknowledged', (_, bad) => {
    const pwt = polled().host(bad, frame('').slice(SYNS.length));
    expect([pwt.sent(), pwt.text()]).toEqual([NO_TRAFFIC, '']);
  });

  test('parity is made and checked when asked for, and the SYNs can be left out', () => {
    const pwt = polled({ parity: 'odd', sync_characters: 0 });
    expect(pwt.say('')).toBe('');
    expect(pwt.host(withOddParity(frame(''))).sent()).toBe('\x04\x04\x83\x83');
    expect(polled({ parity: 'even' }).host('\x81\x21\xd1\xf0\x03\x03').sent()).toBe('\x96\x96\x96\x96\x84\x84\x03\x03');
  });

  test('an unknown message is reported, and a cut-off command ends with its text', () => {
    const pwt = alone();
    expect([pwt.say('\x10Z'), pwt.say('\x02\x1b'), pwt.say('\x02Hi'), pwt.row(0)]).toEqual(['', '', '', 'Hi']);
    expect(pwt.log.unrecognised).toEqual(['DLE Z', 'ESC']);
  });
});

describe('polling', () => {
  const TEXT = `${from(0, 0)}a `;

  test('nothing leaves before a poll, and the acknowledgement goes in front', () => {
    const pwt = polled();
    expect([pwt.say('\x02'), pwt.type('a').key('NumpadEnter').sent()]).toEqual(['', '']);
    expect([pwt.say(''), pwt.say(ACK), pwt.screen().locked]).toEqual([frame(ACK + TEXT), NO_TRAFFIC, true]);
    expect([pwt.say('\x02'), pwt.screen().locked]).toEqual(['', false]);
  });

  test('a reply is kept until it is acknowledged', () => {
    const pwt = polled().key('F1', 'F2');
    expect(['', '', RETRANSMIT, '', ACK, ACK, RETRANSMIT].map((body) => pwt.say(body))).toEqual([
      ...['7', REPLY_REQUEST, '7', REPLY_REQUEST, 'G'].map((body) => frame(body)),
      NO_TRAFFIC,
      NO_TRAFFIC,
    ]);
  });

  test.each(['', ACK])('a status poll gets no text, and the poll %j then does', (poll) => {
    const pwt = polled();
    expect(pwt.say('\x05')).toBe(NO_TRAFFIC);
    pwt.type('a').key('NumpadEnter');
    expect([pwt.say('\x05'), pwt.say(poll)]).toEqual([frame('\x100'), frame(TEXT)]);
  });

  test('message wait rings, shows until its key is pressed, and unlocks nothing', () => {
    const pwt = alone();
    const status = () => pwt.terminal.screen().status.text();
    pwt.say('\x02\x14');
    pwt.say('\x07\x02');
    expect([pwt.log.bells, status(), pwt.terminal.screen().locked]).toEqual([
      1,
      expect.stringContaining('MSG WAIT'),
      true,
    ]);
    pwt.key('Alt+KeyM');
    expect([pwt.say(''), status()]).toEqual([frame(`${ACK}\x07`), expect.not.stringContaining('MSG')]);
  });

  test('POLL shows for two seconds', () => {
    const pwt = polled();
    pwt.say('');
    expect([pwt.wait(1999).screen().status, pwt.wait(1).screen().status].map((text) => text.includes('POLL'))).toEqual([
      true,
      false,
    ]);
  });
});

describe('two screens', () => {
  test('the second has the next SID, and its own cells and lock', () => {
    const pwt = polled({ screens: 2 });
    pwt.say('\x02one\x14');
    pwt.say('\x02two', '!Rp');
    expect([pwt.text(), pwt.key('PageDown').type('!').key('F1').text()]).toEqual(['one', 'two!']);
    expect([pwt.say('', '!Rp'), pwt.say('')]).toEqual([frame(`${ACK}7`, '!Rp'), frame(ACK)]);
  });

  test('a general poll gets one reply, an acknowledgement before any other', () => {
    const pwt = polled({ screens: 2 }).key('F1');
    pwt.say('\x02two', '!Rp');
    expect(['', ACK, ACK].map((body) => pwt.say(body, '!Pp'))).toEqual([frame(ACK, '!Rp'), frame('7'), NO_TRAFFIC]);
  });

  test('there is only one at 132 columns', () => expect(polled({ screens: 2, columns: 132 }).say('', '!Rp')).toBe(''));
});

describe('hanging up', () => {
  test("at the host's word", () => {
    const pwt = alone();
    expect([pwt.say('\x10\x04\x02'), pwt.log.hangUps]).toEqual(['', 1]);
  });

  test("at the operator's, once the host could have heard", () => {
    const pwt = alone();
    pwt.key('Ctrl+Alt+KeyH');
    expect([pwt.say(''), pwt.log.hangUps]).toEqual([frame('\x10\x04\x02'), 0]);
    pwt.terminal.timers.elapse(2000);
    expect([pwt.log.hangUps, pwt.say('')]).toEqual([1, NO_TRAFFIC]);
  });

  test.each([
    ['Y1', 30],
    ['Y2', 60],
    ['Y3', 180],
    ['Y4', 300],
  ])('with AA%s and a reset, after %i s of silence', (option, seconds) => {
    const pwt = alone();
    const after = (ms) => (pwt.terminal.timers.elapse(ms), pwt.log.hangUps);
    pwt.say(`\x02${parameter(`AA${option}`)}`);
    expect(after(1e6)).toBe(0);
    pwt.key('Ctrl+Alt+KeyR');
    after(1000);
    pwt.say('');
    expect([after(seconds * 1000 - 1), after(1), after(1e6)]).toEqual([0, 1, 1]);
  });
});

test.each([{}, { parity: 'even', columns: 132, rid: '33', transmit: 'all', expanded_fcc: true }])(
  'the demonstration takes a booking, with %j',
  async (settings) => {
    const pwt = polled(settings);
    const host = await pwt120.createDemoHost((data) => pwt.headless.core.receive(data));
    const settle = () => {
      for (let tick = 0; tick < 6; tick++) {
        host.tick();
        for (let sent; (sent = pwt.sent()) !== '';) host.receive(Buffer.from(sent, 'latin1'));
      }
      return pwt.text();
    };
    host.start();
    expect(settle()).toMatch(/Castlebay.* 8$/m);
    pwt.type('Ada\t2149').key('NumpadEnter');
    expect(settle()).toContain('Sailing 214 has 8 seats left');
    pwt.type('3\t1100').key('NumpadEnter');
    expect(settle()).toMatch(/Castlebay[^\n]* 5\n.*AF4101 +Ada +Oban - Castlebay +3 +57\.00/s);
    pwt.key('F2');
    settle();
    expect(pwt.printed().match(/AF4101 +Ada/g)).toHaveLength(1);
  },
);
