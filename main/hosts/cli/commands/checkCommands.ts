import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Document } from '../../../../shared/document/document.ts';
import { readPublished } from '../../../../shared/outcome/published/readPublished.ts';
import { conjoined } from '../../../../shared/text/wording.ts';
import { MOST_BYTES, unprovedOf } from '../../../checker/checker.ts';
import type { CertificateVerdict } from '../../../engine/certificates.ts';
import { runAndCertify, verdictOn } from '../../../engine/certifyRun.ts';
import { settingsOf } from '../../../engine/settings.ts';
import { publishedTextOf } from '../../../formats/tableText.ts';
import { documentReport, writeReport } from '../../../formats/report/writeReport.ts';
import { documentText } from '../../../formats/text/documentText.ts';
import { claimedRule } from '../../../studies/certify/certifiable.ts';
import { statementDocument } from '../../../studies/certify/statementDocument.ts';
import { checkStudy } from '../../../studies/published/checkPublished.ts';
import { isPass } from '../../../studies/published/findings.ts';
import type { Findings } from '../../../studies/published/findings.ts';
import { bytesOf } from '../../../workbench/files/auctionFiles.ts';
import { certificateArchive, CHECKER_FILE } from '../../../workbench/files/certificateFiles.ts';
import { withFile } from '../../../workbench/files/fileErrors.ts';
import { writeOutput } from '../../../workbench/files/writeOutput.ts';
import { installationAt } from '../../installation.ts';
import { ensureSpared } from '../fileGuard.ts';
import { choiceOf, onlyVariant, readGiven, watchRuns, withEngine } from '../solving.ts';
import type { SolveOptions } from '../solving.ts';
import { print, printJson, tell } from '../terminal.ts';
import { watch } from '../watch.ts';
import { reportFormatOf } from './reportCommand.ts';
import { answer } from './studyCommands.ts';

export interface CheckOptions extends SolveOptions {
  readonly tolerance?: number;
  readonly report?: string;
}

export interface CertifyOptions extends SolveOptions {
  readonly output: string;
  readonly checker?: boolean;
  readonly report?: string;
}

/** A wrong extension is refused before anything is solved. */
export function reportWriter(output?: string): (document: Document) => Promise<void> {
  if (output === undefined) return () => Promise.resolve();
  const format = reportFormatOf({ output });
  return async (document) => {
    writeOutput(output, await writeReport(documentReport(document), format));
    tell(`Wrote ${output}.`);
  };
}

export async function check(
  root: string,
  file: string,
  outcomeFile: string,
  options: CheckOptions,
): Promise<void> {
  const [write, outcome] = [
    reportWriter(options.report),
    await publishedTextOf(bytesOf(outcomeFile), outcomeFile),
  ];
  const { tolerance = null } = options;
  await answer(
    root,
    file,
    options,
    checkStudy,
    (auction, settings) => {
      readPublished(outcome, auction, outcomeFile);
      return { kind: checkStudy.kind, outcome, settings, tolerance };
    },
    async ({ document, data, json }) => {
      if (!isPass(data as Findings, json.status !== undefined)) process.exitCode = 1;
      await write(document);
    },
  );
}

export function certify(root: string, file: string, options: CertifyOptions): Promise<void> {
  const { output, json } = options;
  const [write, isArchive] = [reportWriter(options.report), /\.zip$/i.test(output)];
  const { dir, name } = path.parse(output);
  const [auctionFile, checkerFile] = [path.join(dir, `${name}.auction.json`), path.join(dir, CHECKER_FILE)];
  const beside = options.checker && !isArchive ? [auctionFile, checkerFile] : [];
  for (const each of beside)
    for (const other of [file, output])
      ensureSpared(other, each, other === file ? 'the input' : 'the certificate');
  return withEngine(root, options, async (engine, project) => {
    const choice = await choiceOf(options);
    const given = await readGiven(file, options, project);
    const [settings, variant] = [
      await settingsOf(engine, choice, given.auction),
      await onlyVariant(given.auction, options),
    ];
    for (const gap of unprovedOf(claimedRule(variant.auction, settings)))
      tell(`The certificate will not prove this: ${gap}`);
    const certified = await watchRuns(options, (control) =>
      runAndCertify(engine, given, settings, { ...control, variant }),
    );
    const installation = installationAt(root);
    writeOutput(output, isArchive ? await certificateArchive(certified, installation) : certified.text);
    if (beside.length > 0) {
      writeOutput(auctionFile, certified.auctionText);
      writeOutput(checkerFile, readFileSync(installation.checker));
    }
    if (json) printJson({ hash: certified.hash, ...certified.statement });
    else print(documentText(certified.document));
    tell(`Wrote ${conjoined([output, ...beside])}.`);
    await write(certified.document);
  });
}

export function checkCertificate(
  root: string,
  file: string,
  certificate: string,
  options: SolveOptions,
): Promise<void> {
  return withEngine(root, options, async (engine) => {
    const isOversized = withFile(certificate, () => statSync(certificate).size) > MOST_BYTES;
    const { auction } = await readGiven(file, options);
    const verdict: CertificateVerdict = isOversized
      ? { passes: false, reason: `it is larger than the limit of ${MOST_BYTES / 1e6} MB` }
      : await watch((control) =>
          verdictOn(
            engine,
            auction,
            withFile(certificate, () => readFileSync(certificate, 'utf8')),
            { ...control, timeLimit: options.timeLimit },
          ),
        );
    if (!verdict.passes) process.exitCode = 1;
    if (options.json) printJson(verdict);
    else if (verdict.passes)
      print(
        documentText(
          statementDocument('The certificate passes', auction, { statement: verdict, hash: verdict.hash }),
        ),
      );
    else print(`The certificate is rejected: ${verdict.reason}.`);
  });
}
