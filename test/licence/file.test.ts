import { describe, expect, test } from 'vitest';
import { openLicence, publicKeyOf, signLicence } from '../../src/licence/licence.ts';
import { KEY, newKey, TERMS } from '../support/integrator.ts';

describe('the file', () => {
  const file = signLicence({ ...TERMS, expires: '2030-01-01' }, KEY);
  const open = (data) => openLicence(Buffer.from(data), publicKeyOf(KEY));

  test.each([
    ['a byte-order mark and CRLF', `\ufeff${file.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${file}`, 'utf16le')],
    ['no spacing', JSON.stringify(JSON.parse(file))],
  ])('opens with %s', (_, data) => expect(open(data)).toEqual({ ...TERMS, expires: '2030-01-01' }));

  test.each([
    ['a later expiry', file.replace('2030', '2090'), 'has been changed'],
    ['no expiry', file.replace(/,\s*"expires": "[^"]*"/, ''), 'has been changed'],
    ['another dongle', file.replace('4C53', '4C54'), 'has been changed'],
    ["another's signature", signLicence(TERMS, newKey()), 'signed with another key'],
    ['a later version', file.replace('"version": 1', '"version": 2'), 'It has version 2'],
    ['its end missing', file.slice(0, -9), 'damaged'],
    ['nothing in it', 'null', 'damaged'],
  ])('is refused with %s', (_, data, reason) => expect(() => open(data)).toThrow(reason));
});
