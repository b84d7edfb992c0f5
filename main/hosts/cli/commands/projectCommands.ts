import { documentText } from '../../../formats/text/documentText.ts';
import type { Verification } from '../../../studies/check/verify.ts';
import type { Project } from '../../../workbench/project/project.ts';
import { loadRuleFiles } from '../ruleFiles.ts';
import { print, printJson, tell } from '../terminal.ts';
import { withProject } from '../withProject.ts';

export function chosenRuns({ store }: Project, named?: readonly number[]): number[] {
  return [...new Set(named ?? store.runs.all().flatMap(({ id, welfare }) => (welfare === null ? [] : id)))];
}

export function verify(
  root: string,
  file: string,
  { run, json, mechanism }: { run?: number[]; json?: boolean; mechanism?: string[] },
): Promise<void> {
  return withProject(root, file, { onlyRead: true }, async (project) => {
    const rules = await loadRuleFiles(root, mechanism);
    const runs = [];
    for (const id of chosenRuns(project, run)) {
      const { document, data } = await project.studies.work('verify', {
        auctionId: '',
        runIds: [id],
        question: { kind: 'verify' },
        rules,
      });
      runs.push({ run: id, ...(data as Verification), explanation: documentText(document) });
      if (!json) print(`${documentText(document)}\n`);
    }
    if (json) printJson({ runs });
    else if (runs.length === 0) tell('The project has no finished run.');
    if (runs.some(({ matches }) => matches === false)) process.exitCode = 1;
  });
}
