import { counted, formatNumber, listed, quoted } from '../format.js';
import type { LocatedProblem, Path, Validator } from '../validator.js';
import { MOST_AMOUNT, RULE_FIELDS, type RuleField } from './fields.js';
import { daysOf } from './storage.js';
import type { Center, Network, Rules } from './types.js';

/** Whether every plan builds it. */
export function isForcedBuilt({ kind, force }: Center): boolean {
  return kind === 'temporary' && (force === 'established' || force === 'operating');
}

/** What a center takes from `establishmentBudget`. */
export function buildingCost({ establishmentCost = 0, setupCost = 0 }: Center): number {
  return establishmentCost + setupCost;
}

/** Sums of prices are rounded, so a budget may be passed by this share. */
export const BUDGET_SLACK = 1e-9;

/** The network with these rules in place of its own of the same name. */
export function withRules(network: Network, rules: Rules = {}): Network {
  const given = Object.entries(rules).filter(([, value]) => value !== undefined);
  return given.length > 0 ? { ...network, rules: { ...network.rules, ...Object.fromEntries(given) } } : network;
}

function checkRule(validator: Validator, path: Path, value: unknown, field: RuleField): void {
  if (field.type === 'switch') {
    if (typeof value !== 'boolean') validator.expected(path, 'true or false', value);
  } else if (field.type === 'choice') {
    if (value !== false) validator.oneOf(path, value, field.choices);
  } else if (validator.amount(path, value, MOST_AMOUNT) && field.whole && !Number.isInteger(value)) {
    validator.expected(path, 'a whole number', value);
  }
}

/** Checks the form of the rules at `path`, in a network, a result or the options of a solve. */
export function checkRules(validator: Validator, path: Path, rules: unknown): void {
  if (!validator.fields(path, rules)) return;
  validator.onlyFields(path, rules, Object.keys(RULE_FIELDS));
  for (const [name, field] of Object.entries(RULE_FIELDS)) {
    if (rules[name] !== undefined) checkRule(validator, [...path, name], rules[name], field);
  }
}

const named = (centers: Center[]): string =>
  listed(
    centers.map(({ id }) => quoted(id)),
    10,
  );

/** Each rule on building that establishing these centers would break, with how. */
export function buildingFaults(
  { rules = {} }: Network,
  built: Center[],
): { rule: keyof Rules | 'site'; cause: string; centers: Center[] }[] {
  const { maxEstablished = Infinity, establishmentBudget = Infinity } = rules;
  const faults: ReturnType<typeof buildingFaults> = [];
  const spent = built.reduce((sum, center) => sum + buildingCost(center), 0);
  if (built.length > maxEstablished) {
    const cause = `that is ${counted(built.length, 'center')}, but maxEstablished is ${maxEstablished}`;
    faults.push({ rule: 'maxEstablished', cause, centers: built });
  }
  if (spent > establishmentBudget * (1 + 2 * BUDGET_SLACK)) {
    const cause = `that costs ${formatNumber(spent, 9)}, but establishmentBudget is ${formatNumber(establishmentBudget, 9)}`;
    faults.push({ rule: 'establishmentBudget', cause, centers: built });
  }
  for (const site of new Set(built.map((center) => center.site))) {
    const centers = site === undefined ? [] : built.filter((center) => center.site === site);
    if (centers.length > 1)
      faults.push({ rule: 'site', cause: `they share the site ${quoted(site!)}, which takes only one`, centers });
  }
  return faults.map((fault) => ({ ...fault, cause: `${named(fault.centers)}: ${fault.cause}` }));
}

/** The rules of a well-formed network that contradict each other, or that lack the data they need. */
export function contradictions(network: Network): Omit<LocatedProblem, 'place'>[] {
  const problems = buildingFaults(network, network.centers.filter(isForcedBuilt)).map(({ rule, cause, centers }) => ({
    path: rule === 'site' ? ['centers', network.centers.indexOf(centers[1]), 'site'] : ['rules', rule],
    cause: `contradicts force, which builds ${cause}`,
  }));
  if (network.rules?.maxWaitDays !== undefined && !daysOf(network)) {
    const cause = 'needs periodDays, the days in a period; the labels of the periods do not tell it';
    problems.push({ path: ['rules', 'maxWaitDays'], cause });
  }
  return problems;
}
