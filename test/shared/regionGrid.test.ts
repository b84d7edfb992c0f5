import { expect, test } from 'vitest';
import { regionGridOf } from '../../shared/auction/regionGrid.ts';

const gridOf = (names) => regionGridOf(names.map((name) => ({ name, supply: 1, reserve: 0 })));
const crossed = (regions, bands, nameOf) =>
  regions.flatMap((region) => bands.map((band) => nameOf(region, band)));

const STATES = ['Bavaria', 'Lower Saxony', 'Baden-Württemberg', 'North Rhine-Westphalia'];
const FREQUENCIES = ['700 MHz', '1800 MHz', '3.6 GHz'];

test.each([
  ['R01-C1C2', ['R01', 'R02', 'R03'], ['A', 'BC', 'DE', 'C1C2'], (region, band) => `${region}-${band}`],
  ['R0C0', ['R0', 'R9', 'R10'], ['C0', 'C1', 'C2', 'C3'], (region, band) => region + band],
  ['North 700', ['North', 'South West'], ['700', '800', '2600P'], (region, band) => `${region} ${band}`],
  ['700 North', ['North', 'South West'], ['700', '800', '3.6 GHz'], (region, band) => `${band} ${region}`],
  ['700 MHz Bavaria', STATES, FREQUENCIES, (region, band) => `${band} ${region}`],
  ['700 MHz - Bavaria', STATES, FREQUENCIES, (region, band) => `${band} - ${region}`],
  ['Bavaria 700 MHz', STATES, FREQUENCIES, (region, band) => `${region} ${band}`],
  ['Bavaria (700 MHz)', STATES, FREQUENCIES, (region, band) => `${region} (${band})`],
  ['Bavaria, low band', STATES, ['low band', 'mid band'], (region, band) => `${region}, ${band}`],
  ['700 A Bavaria', STATES, ['700 A', '700 B', '800 A', '800 B'], (region, band) => `${band} ${region}`],
  ['Ontario/A', ['Ontario', 'Nova Scotia'], ['A', 'B', 'C'], (region, band) => `${region}/${band}`],
  ['ON_A', ['ON', 'QC'], ['A', 'B', 'C'], (region, band) => `${region}_${band}`],
  ['Region 1 Band A', ['Region 1', 'Region 2'], ['Band A', 'Band B'], (region, band) => `${region} ${band}`],
])('names such as %s give their regions and bands', (_, regions, bands, nameOf) => {
  const grid = gridOf(crossed(regions, bands, nameOf));
  expect(grid).toMatchObject({ regions, bands });
  for (const [name, { region, band }] of grid.places) expect(nameOf(region, band)).toBe(name);
});

test('a region may lack a band', () => {
  expect(gridOf(['North 700', 'North 800', 'South 700', 'South 800', 'Isles 700']).regions).toHaveLength(3);
});

test.each([
  ['no goods', []],
  ['one band', ['R0C0', 'R1C0', 'R2C0']],
  ['one region', ['R0C0', 'R0C1', 'R0C2']],
  ['bands alone', ['800', '900', '2600P', '2600U', '700cov']],
  ['blocks of bands', ['700 A', '700 B', '800 A', '800 B']],
  ['numbered lots', ['Lot 1', 'Lot 2', 'Lot 3', 'Lot 4']],
  ['one name out of line', ['North 700', 'North 800', 'South 700', 'South 800', 'Coverage']],
  ['a sparse grid', ['North 700', 'South 800', 'East 900', 'West 700']],
  ['two goods in one place', ['North 700', 'North  700', 'North 800', 'South 700', 'South 800']],
  ['routes', ['LHR-JFK', 'LHR-CDG', 'JFK-LHR', 'JFK-CDG', 'CDG-LHR', 'CDG-JFK']],
  ['goods of two words', ['Red apples', 'Red pears', 'Green apples', 'Green pears']],
])('there is no grid in %s', (_, names) => expect(gridOf(names)).toBeUndefined());
