// The settings as the operator is changing them. Nothing is in force until set-up is closed or saved.

import { fullSchema, isFileOnly, isSecret } from '../../settings/schema.ts';
import { type Choices, settingsOf } from '../../settings/settings.ts';
import { checkAssignment } from '../../settings/values.ts';
import type { Emulation } from '../../terminal/emulation.ts';
import { changed, type Schema, type SettingValue } from '../../terminal/setting.ts';
import type { Dialogs } from '../dialog.ts';
import type { SetUpApi } from './api.ts';

/** What every part of set-up works with. */
export interface Context {
  readonly dialogs: Dialogs;
  readonly api: SetUpApi;
  readonly draft: Draft;
}

export class Draft {
  readonly schema: Schema;
  values: Choices;
  /** What line detection heard, to be shown once a terminal is on the line. */
  heard: Uint8Array | undefined;

  constructor(private readonly api: SetUpApi) {
    this.schema = fullSchema(api.emulations);
    this.values = api.current();
  }

  get emulation(): Emulation {
    return settingsOf(this.api.emulations, this.values).emulation;
  }

  text(key: string): string {
    return String(this.values[key]);
  }

  /** The value in the setting's own type. Throws with the reason if it is not allowed. */
  checked(key: string, value: unknown): SettingValue {
    try {
      return checkAssignment(this.schema, { key, value, source: '' });
    } catch (error) {
      throw new Error((error as Error).message.replace(`: ${key}`, 'It'), { cause: error });
    }
  }

  set(key: string, value: unknown): void {
    const checked = this.checked(key, value);
    // What was concealed is never shown: to see a message, one must enter it anew.
    const erased = checked === false ? this.concealedBy(key).map((each) => [each, ''] as const) : [];
    this.values = { ...this.values, ...Object.fromEntries(erased), [key]: checked };
  }

  /** Whether the value is kept off the screen. */
  conceals(key: string): boolean {
    const flag = Object.keys(this.schema).find((each) => this.concealedBy(each).includes(key));
    return isSecret(key) && (flag === undefined || this.values[flag] === true);
  }

  differsFrom(other: Choices): boolean {
    return Object.keys(changed(other, this.values)).some((key) => !isFileOnly(key));
  }

  async apply(): Promise<void> {
    await this.api.apply(this.values, this.heard);
  }

  recall(): void {
    this.take(this.api.saved());
  }

  take(values: Choices): void {
    this.values = { ...this.values, ...Object.fromEntries(Object.entries(values).filter(([key]) => !isFileOnly(key))) };
  }

  private concealedBy(key: string): string[] {
    const setting = this.schema[key];
    return setting?.type === 'flag' ? (setting.conceals ?? []).map((own) => key.replace(/\w+$/, own)) : [];
  }
}
