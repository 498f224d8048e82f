// The licence and its dongle, where one is required. A token is looked for, but not challenged.

import { pluggedIn } from '../../drivers/dongle/plugged-in.ts';
import { checkDongle, checkTerms, describeDongle } from '../licence/check.ts';
import { Refusal } from '../licence/licence.ts';
import { licencePath, readTerms } from '../state/licence-file.ts';
import type { Examination } from './finding.ts';
import { accessProblem } from './printers.ts';

export const examineDongles: Examination = async (settings, stateDir) => {
  if (!settings.general['licence.required']) return [];
  const file = { subject: licencePath(settings, stateDir), detail: 'licence' };
  try {
    const terms = await readTerms(settings, stateDir);
    file.detail = `licence for ${terms.licensee}, with the dongle ${describeDongle(terms)}`;
    checkTerms(terms, settings.emulation.name, Date.now());
    const tokens = terms.dongle.kind === 'token' ? await pluggedIn.tokens() : [];
    // With no token to challenge, this only looks.
    if (tokens.length === 0) await checkDongle(terms, { ...pluggedIn, tokens: () => Promise.resolve([]) });
    const fix = 'Give this user access to it with a udev rule.';
    return [
      file,
      ...tokens.map(({ path, name }) => ({
        subject: path,
        detail: `${name}, which afterglow licence status can challenge`,
        ...accessProblem(path, fix),
      })),
    ];
  } catch (error) {
    const { message } = error as Error;
    return [error instanceof Refusal ? { ...file, problem: error.title, fix: message } : { ...file, problem: message }];
  }
};
