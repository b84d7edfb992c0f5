import { rmSync } from 'node:fs';
import { ruleThat, shareRule, writeRule } from '../support/ruleFiles.ts';
import { expect, test } from './fixtures.ts';
import { pick, WINNERS } from './steps.ts';

async function chooseRule(page, user, file) {
  await expect(page.getByRole('dialog')).toContainText('It runs with your rights');
  await user.button('Choose the file…').click();
  await user.chooseProject(file, async () => {
    await page.getByRole('dialog').getByRole('textbox').fill(file);
    await user.button('Add').click();
  });
  await expect(page.getByRole('dialog', { name: "Choose a rule's file" })).toHaveCount(0);
}

async function addToExample(page, user, file) {
  await user.button(/VCG outside the core/).click();
  await page.getByRole('heading', { name: 'Run 1: Core' }).waitFor();
  await user.tab('Run');
  await page.getByRole('checkbox', { name: 'Core' }).uncheck();
  await user.button('Add a payment rule from a file…').click();
  await chooseRule(page, user, file);
}

test('a rule is added, set, run, explained and swept, and its run outlives its file', async ({
  page,
  user,
}) => {
  const file = writeRule(user.scratch, 'share.js', shareRule());
  await addToExample(page, user, file);
  await page.getByRole('textbox', { name: 'Share of the bid' }).fill('0.8');
  await user.inspect('added');
  await page.keyboard.press('F9');
  await expect(page.getByRole('heading', { name: 'Run 2: A share of the bid' })).toBeVisible();
  const winners = page.getByRole('table', { name: WINNERS });
  await expect(winners).toContainText(/Eastern.*56.00.*Western.*48.00/);
  await user.inspect('report');
  await winners.getByRole('button', { name: 'Eastern', exact: true }).click();
  await expect(page.getByRole('dialog')).toContainText('It pays 26.00 more than that.');
  await user.inspect('why');
  await user.button('Close').click();

  await user.tab('Analyse');
  await user.tab('Sweep');
  await pick(page, 'Quantity', 'Share of the bid');
  await user.button('Sweep').click();
  await expect(page.getByRole('table', { name: 'The sweep' })).toContainText('0.5130.0065.0035.0030.00');
  await user.inspect('sweep');

  await user.quit();
  rmSync(file);
  await user.launch([user.scratch.file('Examples.bidbench')]);
  await user.tab('Run');
  await expect(page.getByRole('region', { name: 'share' })).toContainText('there is no such file');
  await user.inspect('missing');
  await user.button('Remove the rule share from this list').click();
  await user.tab('Report');
  // In Electron, `winners` belongs to the window that was closed.
  await expect(page.getByRole('table', { name: WINNERS })).toContainText('56.00');
  await user.menu('Verify or certify', 'Verify');
  await chooseRule(page, user, writeRule(user.scratch, 'found.js', shareRule()));
  await expect(page.getByRole('dialog')).toContainText('Run 2: A share of the bid matches');
});

test('a rule that exits or hangs harms nothing else, and runs once it is mended', async ({ page, user }) => {
  const runAs = async (body) => {
    writeRule(user.scratch, 'faulty.js', ruleThat(body));
    // Two presses of F9 with nothing between them could count as one.
    await page.keyboard.press('Escape');
    await page.keyboard.press('F9');
  };
  const report = page.getByRole('tabpanel');
  await addToExample(page, user, writeRule(user.scratch, 'faulty.js', ruleThat('')));
  await expect(page.getByRole('checkbox', { name: 'Faulty' })).toBeChecked();
  await page.getByRole('textbox', { name: 'Time limit' }).fill('2');
  await runAs('process.exit(1);');
  await expect(report).toContainText('faulty.js, line 2: the rule called process.exit');
  await runAs('for (;;);');
  await expect(report).toContainText('faulty.js: the rule seems to hang');
  await user.inspect('hang');
  await runAs('return [61, 51;');
  await expect(
    page.getByRole('alert').filter({ hasText: 'line 2: the file cannot be loaded' }),
  ).toBeVisible();
  await runAs('console.log("mended"); return [61, 51];');
  await expect(page.getByRole('table', { name: WINNERS })).toContainText(/61.00.*51.00/);
});
