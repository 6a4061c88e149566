import { misfitsOf, withTiedBases } from '../core/analysis/address/bases';
import { InputError } from '../core/base/errors';
import { scenarioFromJson } from '../core/file/json';
import { misfitReason } from '../core/words/address';
import { parseJson } from './json-syntax';
import { isLegacyText } from './shared/decode';
import type { Importer, Source } from './shared/types';
import { notes, versionNotes } from './shared/wording';

/** These keys show that JSON comes from ndctl, daxctl, cxl or lsmem. */
const ANOTHER_TOOL = /["“](?:dev|chardev|memdev|region|decoder|bus|range|block)["”]\s{0,8}:/i;

const isScenario = (text: string) => /" {0,8}kernel {0,8}"\s{0,8}:\s{0,80}\{/i.test(text);

export const isOnlyScenario = ({ text }: Source): boolean =>
  text.trimStart().startsWith('{') && text.trimEnd().endsWith('}') && !ANOTHER_TOOL.test(text);

/** Removes the prompts and prose around the JSON. Every line keeps its number, so that errors can name it. */
function jsonIn(text: string): string {
  const start = Math.max(0, text.search(/^[^\S\n]{0,80}\{/m));
  const end = text.lastIndexOf('}') + 1;
  const after = text.slice(end);
  const isProse = end > start && /^[^\S\n]{0,80}\n/.test(after) && !/^\s*["\],]/.test(after);
  return text.slice(0, start).replace(/[^\n]+/g, '') + text.slice(start, isProse ? end : undefined);
}

export const scenarioFile: Importer = {
  format: 'scenario',
  name: 'Scenario',
  command: 'scenario.json, saved from Share',
  description: 'a scenario.json',
  recognises: ({ text }) => isScenario(text) || (text.trimStart().startsWith('{') && !ANOTHER_TOOL.test(text)),
  read({ text, bytes }) {
    const json = parseJson(text.trimStart().startsWith('[') ? text : jsonIn(text));
    const scenario = scenarioFromJson(json);
    const [misfit] = misfitsOf(scenario);
    if (misfit) throw new InputError(misfitReason(misfit), `bases.${misfit.base}`);
    const guessed = bytes && /[^ -~]/.test(scenario.title ?? '') && isLegacyText(bytes);
    const note = 'Title: read as Windows-1252 (if it is garbled, save the file as UTF-8)';
    return {
      scenario: withTiedBases(scenario),
      evidence: [],
      assumptions: [...notes('title', guessed && note), ...versionNotes(scenario.kernel)],
    };
  },
};
