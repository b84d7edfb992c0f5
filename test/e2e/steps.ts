import { expect } from '@playwright/test';

export const WINNERS = 'Winners and payments';

/** Chooses from a list that is searched by typing. */
export async function pick(page, label, option) {
  await page.getByRole('combobox', { name: label, exact: true }).fill(option);
  await page.getByRole('option', { name: option }).first().click();
}

/** Chooses from a plain list. */
export async function choose(page, label, option) {
  await page.getByRole('combobox', { name: label }).click();
  await page.getByRole('option', { name: option }).click();
}

/** Presses `key` until the target has the focus, and fails if that takes more than `most` presses. */
export async function reach(target, most, key = 'Tab') {
  await target.waitFor();
  const hasFocus = () => target.evaluate((element) => element.contains(document.activeElement));
  for (let presses = 0; presses < most && !(await hasFocus()); presses++)
    await target.page().keyboard.press(key);
  expect(await hasFocus(), `${target} is within ${most} presses of ${key}`).toBe(true);
}
