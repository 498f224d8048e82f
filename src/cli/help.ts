import { emulations } from '../emulations/registry.ts';
import { terminalNames } from '../settings/terminals.ts';

export const HELP = `Afterglow stands in for a terminal on a serial line.

afterglow run    [--config FILE] [--terminal NAME] [--host HOST] [--display DISPLAY] [--state-dir DIR]
                 [--control SOCKET] [--keep-going] [--no-guide] [--set KEY=VALUE]...
    Be the terminal. Alt+Escape opens set-up.

afterglow replay --terminal NAME [--format text|json|png] [--out FILE] [--framing line|none]
                 [--set KEY=VALUE]... FILE
    Feed host bytes or a recording (- for standard input) to a terminal and write its last screen.

afterglow script --terminal NAME [--framing line|none] [--set KEY=VALUE]...
    Drive a terminal with one JSON request a line on standard input.

afterglow identify FILE | --host HOST [--seconds N] [--send-enter]
    Name the terminal that the traffic is for, and find a serial line's speed and parity.

afterglow doctor [--loopback HOST]
    List the hardware, and say what is wrong and how to fix it. --loopback tests a port that has a loopback plug.

afterglow settings export [--out FILE] | import [--report] FILE | set KEY=VALUE...
    Clone a unit, or change its settings from a script.

afterglow font import FILE SET | export SET FILE | convert FILE FILE  [--format bdf|psf|raw] [--size WxH]
               [--picture FILE] [--bytes N] [--bit-order msb|lsb] [--inverted yes|no] [--cell WxH]
               [--bank N] [--codes CODE,...] [--offset N]
    Bring a character set in, from a font or a dump of the terminal's character ROM, or take one out.
    A dump's layout is found unless the options give it, and import writes a picture of the set to check.

afterglow support-bundle [--out FILE]
    Gather the settings without their secrets, the log, the recording and a picture of the screen.

afterglow licence keygen --out FILE
afterglow licence issue  --key FILE --licensee TEXT --dongle DONGLE [--secret FILE]
                         --terminals NAME,...|all [--expires YYYY-MM-DD] --out FILE
afterglow licence status [--terminal NAME] [--set KEY=VALUE]...
    Make a signing key, sign a licence, or check the licence and list the dongles.

afterglow compile
    Keep the program compiled for this Node, so that it starts sooner.

doctor, settings, font, support-bundle and licence status take --config and --state-dir, as run does.

NAME     ${terminalNames(emulations).join(', ')}
HOST     serial:/dev/ttyUSB0,9600,8N1   tcp:HOST:PORT   telnet:HOST:PORT   rfc2217:HOST:PORT,9600,8N1
         ssh:USER@HOST   exec:COMMAND   demo
DISPLAY  auto   drm:/dev/dri/card0   fb:/dev/fb0   web:PORT   file:PATH,WxH   none
DONGLE   usb:VENDOR:PRODUCT:SERIAL   token:SLOT (with --secret)`;
