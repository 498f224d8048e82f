// The interface that every sound driver implements.

export interface Tone {
  readonly hertz: number;
  readonly ms: number;
  /** It must be heard, even if that means playing it again. */
  readonly alarm?: boolean;
}

export interface Sounder {
  /** Returns at once. Throws if the device has gone. */
  play(tone: Tone): void;
  /** Settles when the device is free. */
  close(): void | Promise<void>;
}
