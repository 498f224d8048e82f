// A keyboard or locator on a serial port, as its driver sees it.

/** Once the port is closed or lost, nothing is sent, no action runs and no pause ends. */
export interface Wire {
  send(...bytes: number[]): void;
  sendBreak(ms: number): void;
  /** Raises or drops the modem lines that feed a mouse. */
  setPower(on: boolean): void;
  /** Returns the function that calls the action off. */
  after(ms: number, action: () => void): () => void;
  /** The device is working; or with a reason, it is not. */
  status(problem?: string): void;
}

export interface SerialDecoder {
  data(bytes: Uint8Array): void;
  close(): void;
}

/** Called each time the port opens. */
export type SerialDriver = (wire: Wire) => SerialDecoder;
