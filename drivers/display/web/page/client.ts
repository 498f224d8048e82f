// Runs in the browser: paints the rectangles it is sent, and sends keys and touches back.

const RECONNECT_MS = 1000;
/** Our number for each of the browser's buttons, which has the middle before the right. */
const BUTTONS = [0, 2, 1, 3, 4];

const canvas = document.querySelector('canvas')!;
const warning = document.querySelector('p')!;
const context = canvas.getContext('2d')!;
let socket: WebSocket;
let audio: AudioContext | undefined;
let pressed = false;

function paint(frame: ArrayBuffer): void {
  for (let at = 0; at < frame.byteLength;) {
    const [x = 0, y = 0, width = 0, height = 0] = new Uint16Array(frame, at, 4);
    const pixels = new Uint8ClampedArray(frame, at + 8, 4 * width * height);
    context.putImageData(new ImageData(pixels, width, height), x, y);
    at += 8 + pixels.length;
  }
}

function beep(): void {
  audio ??= new AudioContext();
  const tone = new OscillatorNode(audio, { frequency: 880 });
  tone.connect(new GainNode(audio, { gain: 0.1 })).connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + 0.1);
}

function showLive(live: boolean): void {
  warning.hidden = live;
  canvas.classList.toggle('stale', !live);
}

function connect(): void {
  socket = new WebSocket(`${location.origin.replace('http', 'ws')}/socket${location.search}`);
  socket.binaryType = 'arraybuffer';
  socket.onopen = () => {
    showLive(true);
    if (navigator.maxTouchPoints > 0) send({ kind: 'touch-screen' });
  };
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer | string>) =>
    typeof data === 'string' ? beep() : paint(data);
  socket.onclose = () => {
    showLive(false);
    setTimeout(connect, RECONNECT_MS);
  };
}

function send(message: object): void {
  if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
}

function sendKey(event: KeyboardEvent): void {
  if (event.metaKey) return;
  event.preventDefault();
  // Windows reports AltGr as Ctrl and Alt together.
  const altGraph = event.getModifierState('AltGraph');
  send({
    kind: 'key',
    action: event.type === 'keyup' ? 'up' : event.repeat ? 'repeat' : 'down',
    code: event.code,
    text: event.key.length === 1 ? event.key : '',
    shift: event.shiftKey,
    ctrl: event.ctrlKey && !altGraph,
    alt: event.altKey && !altGraph,
  });
}

function sendPointer(action: string, { clientX, clientY, pointerType, button: pressedButton }: PointerEvent): void {
  const button = pointerType === 'mouse' ? BUTTONS[pressedButton] : undefined;
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const clamp = (value: number): number => Math.max(0, Math.min(1, value));
  send({ kind: 'pointer', action, button, x: clamp((clientX - left) / width), y: clamp((clientY - top) / height) });
}

function lift(action: 'up' | 'cancel', event: PointerEvent): void {
  if (!event.isPrimary || !pressed) return;
  pressed = false;
  sendPointer(action, event);
}

addEventListener('keydown', sendKey);
addEventListener('keyup', sendKey);
canvas.onpointerdown = (event) => {
  if (!event.isPrimary) return;
  if (event.button !== 0) return sendPointer('button', event);
  pressed = true;
  canvas.setPointerCapture(event.pointerId);
  sendPointer('down', event);
};
canvas.onpointermove = (event) => {
  if (event.isPrimary) sendPointer(pressed ? 'move' : 'hover', event);
};
canvas.onpointerup = (event) => lift('up', event);
canvas.onpointercancel = (event) => lift('cancel', event);
canvas.oncontextmenu = (event) => event.preventDefault();
canvas.focus();
connect();
