import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MemoryStorage } from '../../src/core/memory-storage.ts';
import { FolderStorage } from '../../src/state/folder-storage.ts';
import { StorageError } from '../../src/terminal/storage.ts';
import { scratch } from '../support/processes.ts';
import { bytes, latin1 } from '../support/rig.ts';

const QUOTA = 3 * 4096;

describe.each([
  ['memory', () => new MemoryStorage(QUOTA)],
  ['a folder', () => new FolderStorage(join(scratch(), 'store'), QUOTA)],
])('in %s', (_, create) => {
  test('it stores, replaces, lists and removes', () => {
    const storage = create();
    expect([storage.names(), storage.read('a'), storage.remove('a')]).toEqual([[], undefined, false]);
    for (const text of ['old', 'new']) storage.write('a b', bytes(text));
    expect([storage.names(), latin1(storage.read('a b')), storage.remove('a b'), storage.names()]).toEqual([
      ['a b'],
      'new',
      true,
      [],
    ]);
  });

  test('it appends, to a new file too, and a refused append adds nothing', () => {
    const storage = create();
    for (const text of ['one', 'two']) storage.append('a', bytes(text));
    expect(() => storage.append('a', new Uint8Array(QUOTA - 5))).toThrow(/full/);
    expect(latin1(storage.read('a'))).toBe('onetwo');
  });

  test('the quota counts whole blocks, and a refused write keeps the old contents', () => {
    const storage = create();
    for (const name of 'abc') storage.write(name, bytes(name));
    expect(() => storage.write('d', bytes(''))).toThrow(StorageError);
    expect(() => storage.write('a', new Uint8Array(4097))).toThrow(/full/);
    storage.write('b', new Uint8Array(4096));
    expect(latin1(storage.read('a'))).toBe('a');
  });
});

test.each(['../escape', '/absolute', '..', '', 'a/../../b', 'nul\0', '%002f'])(
  'the name %j stays in the folder',
  (name) => {
    const parent = scratch();
    const storage = new FolderStorage(join(parent, 'store'), QUOTA);
    storage.write(name, bytes('x'));
    expect([readdirSync(parent), readdirSync(join(parent, 'store')).length, storage.names()]).toEqual([
      ['store'],
      1,
      [name],
    ]);
  },
);

test('a file is replaced whole, and not at all if it is the same', () => {
  const folder = scratch();
  const storage = new FolderStorage(folder, QUOTA);
  const inodeAfter = (text) => (storage.write('a', bytes(text)) ?? statSync(join(folder, 'a.dat'))).ino;
  const [first, same, changed] = ['one', 'one', 'two'].map(inodeAfter);
  expect([same === first, changed === first]).toEqual([true, false]);
});

test('what a power cut left half written is neither listed nor in the way', () => {
  const folder = scratch();
  writeFileSync(join(folder, 'partial.tmp'), 'half');
  const storage = new FolderStorage(folder, QUOTA);
  storage.write('a', bytes('x'));
  expect([storage.names(), readdirSync(folder)]).toEqual([['a'], ['a.dat']]);
});

test('a disk that fails is a storage error, and the old contents stay', () => {
  const folder = scratch();
  const storage = new FolderStorage(folder, QUOTA);
  storage.write('a', bytes('old'));
  mkdirSync(join(folder, 'partial.tmp'));
  expect(() => storage.write('a', bytes('new'))).toThrow(StorageError);
  expect(latin1(storage.read('a'))).toBe('old');
});
