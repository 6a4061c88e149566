// People may hold these links, so add fixtures but never change one.
import { expect, test } from 'vitest';
import { scenarioToJson, withHexStrings } from '../../core/file/json';
import fixtures from '../fixtures/links-v1.json';
import { PRESETS } from '../presets';
import { decodeLink } from '.';

test.each(fixtures)('$name opens as it always has', ({ link, scenario, view }) => {
  const screen = decodeLink(link);
  expect(scenarioToJson(screen.scenario)).toEqual(scenario);
  expect(withHexStrings(screen.view)).toEqual(view);
});

test.each(PRESETS)('the preset $id has a fixture', ({ id }) => {
  expect(fixtures.map(({ link }) => link)).toContain(`v=1&p=${id}`);
});
