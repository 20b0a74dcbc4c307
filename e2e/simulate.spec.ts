import { expect, type Page } from '@playwright/test';
import { ChartBuilder } from '../src/stateflow/testing/chart-builder';
import { test } from './fixtures';

const file = (name: string, text: string) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text),
});
const items = (page: Page, name: string) => page.getByRole('list', { name }).getByRole('listitem');
/** The names of what is lit up on the diagram. */
const lit = (page: Page) => page.locator('.camera > :is(.active, .taken) > title');

test('types inputs, steps both ways, and loads a CSV', async ({ app, page }) => {
  await app.open('Open files', 'fixtures/cases/Heater/Heater.mdl');
  await expect(app.region('Chart diagram')).toContainText('[temp < 15]');
  await app.button('Simulate').click();
  await expect(lit(page)).toHaveText(['state Off', 'transition default → Off']);

  await page.getByLabel('power in step 2').fill('1');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('power in step 3')).toBeFocused();
  await expect(items(page, 'Transitions taken')).toHaveText(['On → Off']);
  await app.button('Back').click();
  await expect(items(page, 'Active states')).toHaveText(['On', 'On.Low']);
  await expect(lit(page)).toContainText(['state On.Low', 'transition Off → On']);
  await expect(page.getByRole('img', { name: 'Plot of level' }).locator('canvas')).toBeVisible();

  await page.getByLabel('temp in step 4').fill('warm');
  await page.keyboard.press('Tab');
  await expect(app.region('Simulator').getByRole('alert')).toContainText(
    'step 4: temp must be a number',
  );
  await expect(lit(page)).toHaveCount(0);

  await app.open('Load CSV', file('bad.csv', 'power,temp\n1,0\n1,99999'));
  await expect(app.region('Simulator').getByRole('alert')).toContainText(
    'bad.csv:3: temp must be a whole number',
  );
  await app.open('Load CSV', file('good.csv', 'temp,power\n20,0\n20,1'));
  await expect(page.getByLabel('Position')).toHaveText('step 1 of 2');
  await expect(app.region('Simulator').getByRole('alert')).toHaveCount(0);
  await app.button('Forward').click();
  await app.button('Forward').click();
  await expect(page.getByLabel('Position')).toHaveText('step 3 of 3');
  await expect(page.getByLabel('temp in step 3')).toHaveValue('20');
  await expect(items(page, 'Active states')).toHaveText(['On', 'On.Low']);
});

test('a counterexample opens in the simulator', async ({ app, page }) => {
  await page.getByLabel('Example').selectOption('Heater: forgets its history');
  await expect(app.region('Claim')).toContainText('Heater');
  await app.runToTheEnd('refuted');
  const rows = page.getByRole('table', { name: 'Counterexample' }).locator('tbody tr');
  const steps = await rows.count();
  await app.button('Show in the simulator').click();
  await expect(page.getByLabel('Position')).toHaveText(`step ${steps} of ${steps}`);
  await expect(items(page, 'Active states')).toHaveText(['On', 'On.High']);
  await app.button('Back to the proof').click();
  await expect(app.region('Verdict')).toBeVisible();
});

test('opens a subchart, pans, zooms and prints, and keeps markup as text', async ({
  app,
  page,
}) => {
  const chart = new ChartBuilder('m', { language: 'MATLAB' })
    .state('Outer', { properties: { superState: 'SUBCHART' } })
    .state('Inner', { parent: 'Outer', en: 'disp("<b>in</b>");' })
    .transition(null, 'Outer')
    .transition(null, 'Inner');
  await app.open('Open files', file('m.mdl', chart.text()));
  await app.button('Open Outer').click();
  const diagram = page.getByRole('group', { name: 'Diagram' });
  const trail = page.getByRole('navigation', { name: 'Subcharts' }).getByRole('button');
  await expect(trail).toHaveText(['Chart', 'Outer']);
  await expect(diagram).toContainText('disp("<b>in</b>");');

  await app.button('Enlarge').click();
  const box = async () => (await page.locator('.camera').boundingBox())!;
  await expect.poll(async () => (await box()).x).toBeGreaterThan(400);
  const fit = await box();
  await page.mouse.move(600, 400);
  await page.mouse.down();
  await page.mouse.move(700, 400, { steps: 2 });
  await page.mouse.up();
  await expect.poll(async () => (await box()).x).toBeCloseTo(fit.x + 100, 0);
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await box()).width).toBeGreaterThan(1.2 * fit.width);
  await diagram.press('0');
  await expect.poll(box).toEqual(fit);

  await app.button('Simulate').click();
  await expect(items(page, 'Printed')).toHaveText([/<b>in<\/b>$/]);
  await trail.first().click();
  await expect(page.locator('.miniature .active')).toHaveCount(1);
});

test('asks for a workspace value, and then runs', async ({ app, page }) => {
  const chart = new ChartBuilder('m', { locals: { y: 'double' } })
    .object('data', { name: 'K', scope: 'PARAMETER_DATA', dataType: 'double' })
    .state('A', { en: 'y = 2 * K;' })
    .transition(null, 'A');
  await app.open('Open files', file('m.mdl', chart.text()));
  await expect(app.region('Chart diagram')).toContainText('2 * K');
  await app.button('Simulate').click();
  await expect(app.region('Simulator').getByRole('alert')).toContainText('workspace value "K"');
  await page.getByLabel('NAME=VALUE').fill('K=21');
  await app.button('Apply').click();
  await expect(items(page, 'Local data')).toHaveText(['y = 42']);
});
