// The flags that narrow which plans count: rules, limits, and buildings to keep.

import type { Argv, Options } from 'yargs';
import { InputError, type Problem } from '../bindings/model/errors.js';
import { OBJECTIVES, RULE_FIELDS, type RuleField } from '../bindings/model/network/fields.js';
import type { Rules } from '../bindings/model/network/types.js';
import type { Limits } from '../bindings/model/result/types.js';
import type { SolveOptions } from '../bindings/solve/options.js';
import { dashed, flagOf } from './flags.js';

export interface RuleFlags extends Omit<Rules, 'singleSource'> {
  singleSource?: string;
  'max-cost'?: number;
  'max-risk'?: number;
  'max-co2'?: number;
  keep?: string;
  plan?: string;
}

type Flags = Record<string, Options>;

const NONE = 'none';

function ruleFlag(flag: string, field: RuleField): Options {
  const describe = field.meaning.replace(/\.$/, '');
  if (field.type === 'switch') return { type: 'boolean', describe: `${describe}; --no-${flag} switches it off` };
  if (field.type === 'choice') return { type: 'string', describe: `${describe}; ${NONE} switches it off` };
  return { type: 'number', describe };
}

export const RULE_FLAGS: Flags = Object.fromEntries(
  Object.entries(RULE_FIELDS).map(([name, field]) => [dashed(name), ruleFlag(dashed(name), field)]),
);

export const LIMIT_FLAGS: Flags = {
  'max-cost': { type: 'number', describe: 'Only plans that cost at most this' },
  'max-risk': { type: 'number', describe: 'Only plans with at most this risk' },
  'max-co2': { type: 'number', describe: 'Only plans with at most this many kg of CO2' },
};

export const KEEP_FLAGS: Flags = {
  keep: { type: 'string', describe: 'A result: build exactly what its plan builds, and plan the rest anew' },
  plan: { type: 'string', describe: 'With --keep: the plan, by its number from 1 (default: the recommended one)' },
};

export function ruleFlags<Given>(parser: Argv<Given>, ...groups: Flags[]): Argv<Given & RuleFlags> {
  const flags: Flags = Object.assign({}, ...groups);
  return parser.options(flags).group(Object.keys(flags), "Rules, in place of the network's:") as Argv<
    Given & RuleFlags
  >;
}

function definedOnly(entries: [string, unknown][]): object | undefined {
  const given = entries.filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

export function rulesOf(flags: RuleFlags): Rules | undefined {
  return definedOnly(
    Object.entries(RULE_FIELDS).map(([name, field]) => {
      const value = flags[name as keyof Rules];
      if (field.type !== 'choice' || value === undefined) return [name, value];
      const word = String(value).toLowerCase();
      if (word === NONE || field.choices.includes(word)) return [name, word !== NONE && word];
      throw new InputError({ place: flagOf(name), cause: `must be ${field.choices.join(', ')} or ${NONE}` });
    }),
  );
}

export function limitsOf(flags: RuleFlags): Limits | undefined {
  return definedOnly(OBJECTIVES.map((key) => [key, flags[`max-${key}`]]));
}

/** Runs `action`, and changes each problem of its InputError. */
async function rewording<Value>(
  action: () => Value | Promise<Value>,
  reword: (problem: Problem) => Problem,
): Promise<Value> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map(reword)) : error;
  }
}

/** The centers that the plan of `--keep` builds. */
export async function keptCenters({ keep, plan }: RuleFlags): Promise<string[] | undefined> {
  if (keep === undefined && plan !== undefined) throw new InputError({ place: '--plan', cause: 'needs --keep' });
  if (keep === undefined) return undefined;
  const { loadResult } = await import('../bindings/files/load.node.js');
  const result = await rewording(
    () => loadResult(keep),
    ({ place, cause }) => ({ place: `--keep, ${place}`, cause }),
  );
  if (result.plans.length === 0) throw new InputError({ place: `--keep, ${keep}`, cause: 'has no plan to keep' });
  const { findPlan } = await import('../bindings/files/report/sheets.js');
  return result.plans[findPlan(result, plan)].established;
}

/** Runs what holds these options against a network. Its errors name the flags that were given, and not the options. */
export function blamingFlags<Value>(
  { rules = {}, limits = {} }: Pick<SolveOptions, 'rules' | 'limits'>,
  action: () => Value | Promise<Value>,
): Promise<Value> {
  const [ruled, limited] = [
    Object.keys(rules).map((name) => `rules.${name}`),
    Object.keys(limits).map((key) => `limits.${key}`),
  ];
  const flags = new Map([...ruled, ...limited, 'keep', 'algorithm'].map((option) => [option, flagOf(option)]));
  if (limited.length > 0) flags.set('limits', limited.map(flagOf).join(', '));
  return rewording(action, ({ place, cause }) => ({
    place: flags.get(place) ?? place,
    cause: Object.keys(rules).reduce((text, name) => text.replaceAll(name, flagOf(name)), cause),
  }));
}
