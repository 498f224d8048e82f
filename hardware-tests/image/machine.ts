// A QEMU machine with a disk, a screen, a host on its first UART and a root shell on another. It has no network.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, expect } from 'vitest';
import { words } from '../../scripts/image/base.js';
import { bootFiles, kernelOptions } from '../../scripts/image/boot.js';
import { buildImage, fatIn } from '../../scripts/image/disk.js';
import { tool } from '../../scripts/image/stages.js';
import { fromBytes } from '../../test/support/pixels.ts';

const BOARDS = {
  amd64: {
    qemu: `qemu-system-x86_64 -machine q35,vmport=off -global ICH9-LPC.noreboot=off -vga std
      -serial chardev:line -serial chardev:shell`,
    firmware: ['OVMF/OVMF_CODE_4M.fd', 'OVMF/OVMF_VARS_4M.fd'],
    shell: 'ttyS1',
  },
  arm64: {
    qemu: `qemu-system-aarch64 -machine virt -cpu cortex-a72 -device virtio-gpu-pci -device qemu-xhci -device usb-kbd
      -serial chardev:line -device pci-serial,chardev=shell`,
    firmware: ['AAVMF/AAVMF_CODE.fd', 'AAVMF/AAVMF_VARS.fd'],
    shell: 'ttyS0',
  },
};

const SERVE = `stty raw -echo; export SYSTEMD_PAGER= SYSTEMD_COLORS=0; echo '<'done'>'; while read -r c; do eval "$c" </dev/null; echo '<'done'>'; done`;
const ASK = `perl -MIO::Socket::UNIX -e '$s = IO::Socket::UNIX->new("/run/afterglow/control") or exit; print $s "@ARGV\\n"; print scalar <$s>'`;

/** Each look costs a slow guest a process or two. */
export const eventually = (look) => expect.poll(look, { interval: 1000 });

export class Machine {
  folder = mkdtempSync(join(tmpdir(), 'afterglow-machine-'));
  disk = join(this.folder, 'disk.img');
  /** What the host has received since the power came on. */
  sent = '';
  /** What the shell has printed that no test has taken. */
  unread = '';
  arch;
  #qemu;
  #exited;
  #sockets;
  #replies;

  /** Make it inside a `describe`, whose tests then share it. */
  constructor(arch = 'amd64') {
    this.arch = arch;
    afterAll(async () => {
      await this.cutPower();
      rmSync(this.folder, { recursive: true });
    });
  }

  /** A new card with the image as it is released, and settings. */
  flash(settings) {
    tool('cp', ['--sparse=always', buildImage(this.arch), this.disk]);
    this.drop('maintenance.txt', `${BOARDS[this.arch].shell}\r\n`);
    if (settings) this.drop('afterglow.toml', settings);
  }

  drop(name, contents, folder = '') {
    writeFileSync(join(this.folder, name), contents);
    tool('mcopy', ['-o', '-i', fatIn(this.disk, 'settings'), join(this.folder, name), `::${folder}`]);
  }

  /** Through the firmware, as a board does. */
  uefi() {
    const [code, variables] = BOARDS[this.arch].firmware.map((file) => `if=pflash,format=raw,file=/usr/share/${file}`);
    return ['-drive', `${code},readonly=on`, '-drive', `${variables},snapshot=on`];
  }

  /** The same kernel, options and initramfs, without the wait for the firmware. */
  direct({ kernel, initramfs } = bootFiles(this.arch), options = kernelOptions()) {
    return ['-kernel', kernel, '-initrd', initramfs, '-append', options];
  }

  /** Resolves once the shell answers. */
  async powerOn(boot?, drive?) {
    await this.switchOn(boot, drive);
    await this.readUntil('# ');
    await this.sh(SERVE);
  }

  async switchOn(boot = this.direct(), drive = '-device virtio-blk-pci,drive=card') {
    await this.cutPower();
    const names = ['line', 'shell', 'monitor'];
    const servers = names.map((name) => createServer().listen(join(this.folder, name)));
    const [program, ...board] = words(BOARDS[this.arch].qemu);
    const args = [
      ...names.flatMap((name) => ['-chardev', `socket,id=${name},path=${join(this.folder, name)}`]),
      ...words('-m 1024 -nic none -display none -no-reboot -mon monitor,mode=control -action watchdog=none'),
      ...['-drive', `if=none,id=card,format=raw,file=${this.disk}`],
    ];
    this.#qemu = spawn(program, [...board, ...args, ...words(drive), ...boot], {
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    this.#exited = once(this.#qemu, 'exit');
    const accept = async (server) => (await once(server, 'connection'))[0].on('error', () => undefined);
    const [line, shell, monitor] = await this.#whileOn(Promise.all(servers.map(accept)));
    for (const server of servers) server.close();
    this.#sockets = { line, shell, monitor };
    const replies = createInterface({ input: monitor }).on('error', () => undefined);
    this.#replies = replies[Symbol.asyncIterator]();
    [this.sent, this.unread] = ['', ''];
    line.on('data', (data) => (this.sent += data.toString('latin1')));
    shell.setEncoding('utf8').on('data', (text) => (this.unread += text));
    await this.qmp('qmp_capabilities');
  }

  /** Whatever the guest has not yet given to its disk is lost. */
  async cutPower() {
    this.#qemu?.kill('SIGKILL');
    await this.#exited;
    const shell = this.#sockets?.shell;
    if (shell && !shell.closed) await new Promise((done) => shell.once('close', done));
  }

  #whileOn(promise) {
    return Promise.race([promise, this.#exited.then(() => Promise.reject(new Error('the machine has stopped')))]);
  }

  /** Takes what the shell prints, up to a mark. */
  async readUntil(mark) {
    while (!this.unread.includes(mark))
      await this.#whileOn(new Promise((done) => this.#sockets.shell.once('data', done)));
    const before = this.unread.slice(0, this.unread.indexOf(mark));
    this.unread = this.unread.slice(before.length + mark.length);
    return before;
  }

  type(command) {
    this.#sockets.shell.write(`${command}\n`);
  }

  async sh(command) {
    this.type(command);
    return (await this.readUntil('<done>\n')).trim();
  }

  hostSends(bytes) {
    this.#sockets.line.write(bytes);
  }

  async qmp(execute, args = {}) {
    this.#sockets.monitor.write(JSON.stringify({ execute, arguments: args }));
    let reply = {};
    while (!reply.return && !reply.error) reply = JSON.parse((await this.#whileOn(this.#replies.next())).value);
    expect(reply.error).toBeUndefined();
    return reply.return;
  }

  /** Down and up go at once, so that a slow guest cannot see a repeat. */
  press(...keys) {
    const event = (down) => (data) => ({ type: 'key', data: { down, key: { type: 'qcode', data } } });
    return this.qmp('input-send-event', { events: [...keys.map(event(true)), ...keys.map(event(false))] });
  }

  async picture() {
    const filename = join(this.folder, 'screen.ppm');
    await this.qmp('screendump', { filename });
    const file = readFileSync(filename);
    const [width, height] = file.toString('latin1', 3, 20).split(/\s/, 2).map(Number);
    return fromBytes(width, height, file.subarray(-3 * width * height), 3);
  }

  service(property) {
    return this.sh(`systemctl show --value -p ${property} afterglow`);
  }

  log() {
    return this.sh('journalctl -b -o cat -u afterglow');
  }

  /** Waits for the terminal to tell systemd that it is ready. If it never does, its log is in the failure. */
  async ready() {
    const wait = 'for _ in {1..80}; do systemctl -q is-active afterglow && break; sleep 2; done';
    expect(await this.sh(`${wait}; systemctl is-active afterglow || journalctl -b -o cat -n 60`)).toBe('active');
  }

  async screen() {
    return JSON.parse((await this.sh(`${ASK} '{"screen":true}'`)) || '{"lines":[]}');
  }

  shows(text) {
    return eventually(async () => (await this.screen()).lines.join('\n')).toContain(text);
  }
}

export const vt420On = (port, answerback = 'FROM THE CARD') => `version = 1
terminal = "vt420"
host = "serial:/dev/${port},9600,8N1"
[screen]
blink = false
[vt420]
answerback = "${answerback}"
`;
