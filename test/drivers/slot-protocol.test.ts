import { describe, expect, test } from 'vitest';
import { challengeSlot } from '../../drivers/dongle/slot-protocol.ts';
import { hmacWith, softToken, x25 } from '../../hardware-tests/guest-tools/soft-token.mjs';
import { reportsOf, SECRET, token } from '../support/integrator.ts';

describe('the slot protocol', () => {
  test("the soft token's CRC is X-25", () => expect(x25(Buffer.from('123456789'))).toBe(0x906e));

  test("RFC 2202's first HMAC-SHA1 comes back", async () => {
    const answer = await token(hmacWith('0b'.repeat(20))).respond(2, Buffer.from('Hi There'));
    expect(answer.toString('hex')).toBe('b617318655057264e28bc0b6fb378c8ef146be00');
  });

  test.each(['0000', '0100', '0001', `07${'00'.repeat(30)}07`])(
    'the padding leaves the challenge %s whole',
    async (hex) => {
      const challenge = Buffer.from(hex, 'hex');
      expect(await token(hmacWith(SECRET)).respond(2, challenge)).toEqual(hmacWith(SECRET)(challenge));
    },
  );

  test.each([
    [1, (report) => report, 'Slot 1 is not set up'],
    [2, (report) => (report[7] === 0x41 ? report.fill(0x55, 0, 7) : report), 'garbled'],
    [2, (report) => (report[7] === 0x89 ? report.fill(0x2f, 7) : report), 'wants a touch'],
    [2, (report) => report.subarray(1), 'does not speak'],
  ])('slot %i of a bad token: %#', async (slot, spoil, message) => {
    const soft = softToken(hmacWith(SECRET));
    const reports = reportsOf({ ...soft, get: () => spoil(soft.get()) });
    await expect(challengeSlot(reports, slot, Buffer.from('abc'))).rejects.toThrow(message);
  });
});
