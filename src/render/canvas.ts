// The optional `canvas` package, loaded on use. Its types are spelled out here, because it may not be installed.

export interface ImageData {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha for each pixel. */
  readonly data: Uint8ClampedArray;
}

export interface TextMetrics {
  readonly width: number;
  readonly actualBoundingBoxAscent: number;
  readonly actualBoundingBoxDescent: number;
  readonly emHeightAscent: number;
  readonly emHeightDescent: number;
}

export interface Context {
  font: string;
  fillStyle: string;
  textBaseline: 'top' | 'middle' | 'alphabetic' | 'bottom';
  scale(x: number, y: number): void;
  fillRect(x: number, y: number, width: number, height: number): void;
  fillText(text: string, x: number, y: number): void;
  measureText(text: string): TextMetrics;
  getImageData(x: number, y: number, width: number, height: number): ImageData;
}

export interface Canvas {
  getContext(kind: '2d'): Context;
}

export interface CanvasPackage {
  readonly createCanvas: (width: number, height: number) => Canvas;
  readonly registerFont: (path: string, face: { family: string }) => void;
}

const CANVAS_ADVICE =
  'Install the Debian packages g++, make, pkg-config, libcairo2-dev and libpango1.0-dev, ' +
  'then install Afterglow again, allowing the install script of canvas.';

/** In a variable, so that the compiler does not look for it. */
const PACKAGE = 'canvas';

/** @param purpose What needs it, to begin the message if it is absent: "Reading an outline font". */
export async function loadCanvas(purpose: string): Promise<CanvasPackage> {
  try {
    return ((await import(PACKAGE)) as { default: CanvasPackage }).default;
  } catch (cause) {
    throw new Error(`${purpose} needs the optional package canvas, which is not installed. ${CANVAS_ADVICE}`, {
      cause,
    });
  }
}
