// The values of --column, --where and the like, as they are typed on a command line or in the page.

import { InputError } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import type { Condition } from './filter.js';

export function pairsOf(flag: string, texts: readonly string[] = []): [name: string, value: string][] {
  return texts.map((text) => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (name === undefined) throw new InputError({ place: flag, cause: `must be NAME=VALUE, not ${quoted(text)}` });
    return [name.trim(), value];
  });
}

/** From `FIELD=COLUMN`. */
export function columnsOf(texts?: readonly string[]): Record<string, string> {
  const pairs = pairsOf('--column', texts);
  const twice = pairs.find(([field], i) => pairs.findIndex(([other]) => other === field) < i);
  if (twice)
    throw new InputError({
      place: '--column',
      cause: `${quoted(twice[0])} is given twice; for a sum, write FIELD=A+B`,
    });
  return Object.fromEntries(pairs);
}

/** From `COLUMN=VALUE` and `COLUMN!=VALUE`. */
export function conditionsOf(texts?: readonly string[]): Condition[] {
  return pairsOf('--where', texts).map(([name, value]) => ({
    column: name.replace(/\s*!$/, ''),
    value,
    not: name.endsWith('!'),
  }));
}
