// The interface that every display driver implements.

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Size {
  readonly x: number;
  readonly y: number;
}

/** Pixels as 0xRRGGBB, row after row with no padding. */
export interface Surface extends Size {
  readonly pixels: Uint32Array;
}

export interface Display extends Size {
  /** Shows the parts of the surface that changed. The surface may be read later. A new one comes all dirty. */
  present(surface: Surface, dirty: readonly Rect[]): void;
  /** Calls back once all that has been presented is on the glass. Without this, it is there when `present` returns. */
  whenShown?(action: () => void): void;
  /** Called when another monitor has given it a new width and height. Everything must then be drawn again. */
  onResize?: (() => void) | undefined;
  /** Nothing has been shown yet, and it is known to be black, so a first frame need not clear it. */
  readonly black?: boolean;
  bell?(): void;
  /** Gives the screen back. It does all that must be done before it returns, so it can run as the process exits. */
  close(): void;
}

export function whenShown(display: Display | undefined, action: () => void): void {
  if (display?.whenShown) display.whenShown(action);
  else action();
}
