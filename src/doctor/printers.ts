// The printers that the settings name, and the printer nodes that they do not. No port is opened or connected to.

import { accessSync, constants, existsSync, readdirSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { loadPdfWriter } from '../print/pdf.ts';
import type { PrinterProblem } from '../print/port.ts';
import { jobIds } from '../print/spool.ts';
import { parsePrinter, type PrinterSpec } from '../settings/printer-spec.ts';
import { pdfFolder, spoolFolder } from '../state/folders.ts';
import type { Examination, Finding, Problem } from './finding.ts';

const namesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder) : []);

/** @param fix For a lack of permission. */
export function accessProblem(path: string, fix: string): Problem | undefined {
  if (!existsSync(path)) return { problem: `${path} does not exist.`, fix: 'Plug it in, or correct its name.' };
  try {
    accessSync(path, constants.W_OK);
    return undefined;
  } catch {
    return { problem: `This user may not write to ${path}.`, fix };
  }
}

function folderProblem(folder: string): Problem | undefined {
  return existsSync(folder) ? accessProblem(folder, 'Change its owner.') : folderProblem(dirname(folder));
}

const pdfProblem = (): Promise<Problem | undefined> =>
  loadPdfWriter().then(
    () => undefined,
    (error: unknown) => ({ problem: 'The PDF writer cannot be loaded.', fix: (error as PrinterProblem).advice }),
  );

async function portProblem(spec: PrinterSpec, stateDir: string): Promise<Problem | undefined> {
  switch (spec.kind) {
    case 'device':
      return accessProblem(spec.path, 'Add this user to the group "lp".');
    case 'serial':
      return accessProblem(spec.path, 'Add this user to the group "dialout".');
    case 'usb':
      return (await import('../../drivers/printer/usb.ts')).findPrinter(spec.id).then(
        () => undefined,
        (error: unknown) => ({
          problem: `It ${(error as Error).message}.`,
          fix: (error as { advice?: string }).advice,
        }),
      );
    case 'tcp':
      return undefined;
    case 'cups':
      if ((process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, 'lp'))))
        return spec.pdf ? pdfProblem() : undefined;
      return { problem: 'There is no lp command.', fix: 'Install the Debian package cups-client.' };
    case 'pdf':
      return (await pdfProblem()) ?? folderProblem(pdfFolder(spec.folder, stateDir));
  }
}

export const examinePrinters: Examination = async ({ general }, stateDir) => {
  const findings: Finding[] = [];
  const named: string[] = [];
  for (const [index, subject] of [general['printer.port'], general['printer.second_port']].entries()) {
    const spec = parsePrinter(subject);
    if (!spec) continue;
    if (spec.kind === 'device') named.push(spec.path);
    const waiting = (await jobIds(spoolFolder(stateDir, index + 1)).catch(() => [])).length;
    const detail = `${index === 0 ? 'printer' : 'second printer'}; jobs in its spool: ${waiting}`;
    findings.push({ subject, detail, ...(await portProblem(spec, stateDir)) });
  }
  const nodes = ['/dev', '/dev/usb'].flatMap((folder) =>
    namesIn(folder).flatMap((name) => (/^lp\d+$/.test(name) ? [join(folder, name)] : [])),
  );
  const spare = nodes.filter((node) => !named.includes(node));
  return [...findings, ...spare.map((subject) => ({ subject, detail: 'printer port, not in the settings' }))];
};
