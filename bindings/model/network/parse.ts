import { InputError } from '../errors.js';
import { counted, quoted } from '../format.js';
import { didYouMean } from '../suggest.js';
import { fromJson, isAmount, isFields, Validator, writtenPath } from '../validator.js';
import type { Fields, LocatedProblem, Path } from '../validator.js';
import {
  isRequired,
  LEGS,
  LISTS,
  MOST_AMOUNT,
  MOST_WASTE_KG,
  NETWORK_FIELDS,
  PLACE_FIELDS,
  SCENARIO_FIELDS,
} from './fields.js';
import type { Field, LegName, ListName } from './fields.js';
import { looksSwapped } from './great-circle.js';
import { sizeProblems } from './limits.js';
import { checkRules, contradictions } from './rules.js';
import { inScenario } from './scenarios.js';
import type { Network } from './types.js';

/** A scenario that is less likely than this beside the likeliest would be lost in rounding. */
const LEAST_ODDS = 1e-6;

const singular = (list: string): string => list.slice(0, -1);

/** The length of a list, or undefined where the list is itself at fault and nothing can be held against it. */
function lengthOf(list: unknown): number | undefined {
  return Array.isArray(list) && list.length > 0 ? list.length : undefined;
}

/** Names a value by the ids of its place or link: `hospital "H3", waste[2]`. */
export function placeOf(network: unknown, path: Path): string {
  if (path.length === 0 || !isFields(network)) return 'network';
  const named = (list: string, index: number): string => {
    const places = network[list];
    const id: unknown = Array.isArray(places) ? places[index]?.[list === 'scenarios' ? 'name' : 'id'] : undefined;
    return typeof id === 'string' && id !== '' ? `${singular(list)} ${quoted(id)}` : `${list}[${index}]`;
  };
  const [head, index, row, column] = path;
  if ((LISTS.includes(head as ListName) || head === 'scenarios') && typeof index === 'number') {
    return named(head as ListName, index) + (path.length > 2 ? `, ${writtenPath(path.slice(2))}` : '');
  }
  if (typeof row !== 'number') return writtenPath(path);
  const { from, to } = LEGS[head as LegName];
  return `${writtenPath(path)}, from ${named(from, row)}${typeof column === 'number' ? ` to ${named(to, column)}` : ''}`;
}

class NetworkValidator extends Validator {
  private centerIds?: Set<string>;

  constructor(private readonly network: Fields) {
    super((path) => placeOf(network, path));
  }

  checkAll(): void {
    const { network } = this;
    this.onlyFields([], network, NETWORK_FIELDS);
    for (const key of ['name', 'currency']) if (network[key] !== undefined) this.text([key], network[key]);
    if (network.periodDays !== undefined) this.periodDays(network.periodDays);
    if (network.rules !== undefined) checkRules(this, ['rules'], network.rules);
    const labels = new Map<string, number>();
    for (const [t, label] of this.items('periods').entries()) this.unique(['periods', t], label, labels);
    for (const list of LISTS) {
      const ids = new Map<string, number>();
      for (const [i, place] of this.items(list).entries()) {
        if (!this.fields([list, i], place)) continue;
        this.unique([list, i, 'id'], place.id, ids);
        this.place(list, i, place);
      }
    }
    const byGreatCircle = (['collection', 'disposal'] as const).filter((leg) => this.leg(leg));
    for (const list of LISTS) {
      const leg = byGreatCircle.find((name) => LEGS[name].from === list || LEGS[name].to === list);
      const need = leg ? `${leg} has a perKm rate and no distanceKm` : this.distanceRuleNeeds(list);
      if (need) this.needCoordinates(list, need);
    }
    this.items('hospitals', false).forEach((hospital, h) => {
      if (isFields(hospital) && typeof hospital.servedBy === 'string')
        this.centerId(['hospitals', h, 'servedBy'], hospital.servedBy);
    });
    if (network.scenarios !== undefined) this.scenarios();
    if (this.problems().length === 0) this.checkTogether(network as unknown as Network);
  }

  /** What shows only once all parts are well-formed. */
  private checkTogether(network: Network): void {
    for (const { path, cause } of contradictions(network)) this.report(path, cause);
    const likeliest = network.scenarios?.reduce((most, { probability }) => Math.max(most, probability), 0) ?? 0;
    network.scenarios?.forEach(({ probability, wasteFactor }, s) => {
      if (probability < LEAST_ODDS * likeliest || probability === 0) {
        this.report(['scenarios', s, 'probability'], 'must be above 0, and at least a millionth of the largest');
      }
      if (
        wasteFactor !== undefined &&
        inScenario(network, s).hospitals.some(({ waste }) => waste.some((kg) => kg > MOST_WASTE_KG))
      ) {
        this.report(
          ['scenarios', s, 'wasteFactor'],
          `lifts a hospital's waste above the limit of ${counted(MOST_WASTE_KG, 'kg', 'kg')}`,
        );
      }
    });
  }

  private periodDays(days: unknown): void {
    this.byPeriod(['periodDays'], days, MOST_AMOUNT);
    if ([days].flat().includes(0)) this.report(['periodDays'], 'must be above 0');
  }

  private scenarios(): void {
    const names = new Map<string, number>();
    for (const [s, scenario] of this.items('scenarios').entries()) {
      const at = (...rest: Path): Path => ['scenarios', s, ...rest];
      if (!this.fields(at(), scenario)) continue;
      const { name, probability, waste, wasteFactor, closed } = scenario;
      this.onlyFields(at(), scenario, SCENARIO_FIELDS);
      this.unique(at('name'), name, names);
      this.amount(at('probability'), probability, MOST_AMOUNT);
      if (wasteFactor !== undefined) this.byPeriod(at('wasteFactor'), wasteFactor, MOST_AMOUNT);
      if (waste !== undefined && this.oneForEach(at('waste'), waste, 'row', 'hospitals')) {
        for (const [h, row] of waste.entries()) this.series(at('waste', h), row, MOST_WASTE_KG);
      }
      if (closed === undefined || !this.list(at('closed'), closed)) continue;
      for (const [i, id] of closed.entries()) if (this.text(at('closed', i), id)) this.centerId(at('closed', i), id);
    }
  }

  private centerId(path: Path, id: string): void {
    this.centerIds ??= new Set(
      this.items('centers', false).flatMap((center) =>
        isFields(center) && typeof center.id === 'string' ? center.id : [],
      ),
    );
    const ids = this.centerIds;
    if (ids.size > 0 && !ids.has(id))
      this.report(path, () => `the network has no center ${quoted(id)}${didYouMean(id, ids)}`);
  }

  private distanceRuleNeeds(list: ListName): string | undefined {
    const { rules, collection } = this.network;
    const applies = isFields(rules) && rules.maxDistanceKm !== undefined && list !== 'landfills';
    const hasDistances = isFields(collection) && collection.distanceKm !== undefined;
    return applies && !hasDistances ? 'maxDistanceKm is set and collection has no distanceKm' : undefined;
  }

  private items(list: ListName | 'periods' | 'scenarios', reports = true): unknown[] {
    const items = this.network[list];
    if (!reports) return Array.isArray(items) ? items : [];
    if (!this.list([list], items)) return [];
    const remedy = list === 'scenarios' ? 'leave it out, or give' : 'a network needs';
    if (items.length === 0) this.report([list], `is empty; ${remedy} at least one ${singular(list)}`);
    return items;
  }

  private unique(path: Path, id: unknown, seen: Map<string, number>): void {
    if (!this.text(path, id)) return;
    const [list, index] = path as [string, number];
    if (id.trim() === '') this.report(path, 'must not be blank');
    else if (!seen.has(id)) seen.set(id, index);
    else this.report(path, `is repeated: ${list}[${seen.get(id)}] and ${list}[${index}] are both ${quoted(id)}`);
  }

  private place(list: ListName, i: number, place: Fields): void {
    const fields = PLACE_FIELDS[list];
    for (const key of Object.keys(place)) {
      if (place[key] !== undefined && !Object.hasOwn(fields, key))
        this.unknownField([list, i], key, Object.keys(fields));
    }
    const swapped =
      typeof place.lat === 'number' && typeof place.lon === 'number' && looksSwapped(place.lat, place.lon);
    if (swapped)
      this.report(
        [list, i, 'lat'],
        `must be a number of degrees from -90 to 90, not ${place.lat}; are lat and lon swapped?`,
      );
    for (const key in fields) {
      if (key !== 'id' && !(swapped && key === 'lat') && (place[key] !== undefined || isRequired(fields[key])))
        this.value([list, i, key], place[key], fields[key]);
    }
  }

  private value(path: Path, value: unknown, field: Field): void {
    if (field.type === 'degrees') this.degrees(path, value, field.most);
    else if (field.type === 'amount') {
      const most = field.most ?? MOST_AMOUNT;
      if (field.byPeriod === 'must') this.series(path, value, most);
      else if (field.byPeriod === 'may') this.byPeriod(path, value, most);
      else this.amount(path, value, most);
    } else if (field.choices) this.oneOf(path, value, field.choices);
    else this.text(path, value);
  }

  private degrees(path: Path, value: unknown, most: number): void {
    if (typeof value === 'number' && Math.abs(value) <= most) return;
    this.expected(path, `a number of degrees from -${most} to ${most}`, value);
  }

  /** Whether `values` is a list; it must have an entry for each item of the network's list `each`. */
  private oneForEach(path: Path, values: unknown, entry: string, each: ListName | 'periods'): values is unknown[] {
    if (!Array.isArray(values)) return this.expected(path, `a list with a ${entry} for each ${singular(each)}`, values);
    const length = lengthOf(this.network[each]) ?? values.length;
    if (values.length === length) return true;
    this.report(path, `has ${counted(values.length, entry)}, but the network has ${counted(length, singular(each))}`);
    return true;
  }

  private series(path: Path, values: unknown, most: number): void {
    if (!this.oneForEach(path, values, 'number', 'periods')) return;
    for (let t = 0; t < values.length; t++) if (!isAmount(values[t], most)) this.amount([...path, t], values[t], most);
  }

  /** One number, or one for each period. */
  private byPeriod(path: Path, value: unknown, most: number): void {
    if (Array.isArray(value)) this.series(path, value, most);
    else this.amount(path, value, most);
  }

  private matrix(leg: LegName, field: string, rows: unknown): void {
    if (!this.oneForEach([leg, field], rows, 'row', LEGS[leg].from)) return;
    for (const [i, row] of rows.entries()) {
      if (!this.oneForEach([leg, field, i], row, 'number', LEGS[leg].to)) continue;
      for (let j = 0; j < row.length; j++) {
        const value = row[j];
        if (!isAmount(value, MOST_AMOUNT) && value !== null) this.amount([leg, field, i, j], value, MOST_AMOUNT);
      }
    }
  }

  /** Checks a leg, and says whether it takes its distances from coordinates. */
  private leg(name: LegName): boolean {
    const leg = this.network[name];
    if (leg === undefined || !this.fields([name], leg)) return false;
    const { measures } = LEGS[name];
    this.onlyFields([name], leg, [...measures, 'distanceKm']);
    if (leg.distanceKm !== undefined) this.matrix(name, 'distanceKm', leg.distanceKm);
    for (const measure of measures) {
      const [path, value] = [[name, measure], leg[measure]];
      if (typeof value === 'number') this.amount(path, value, MOST_AMOUNT);
      else if (Array.isArray(value)) this.matrix(name, measure, value);
      else if (isFields(value)) {
        this.onlyFields(path, value, ['perKm']);
        this.amount([...path, 'perKm'], value.perKm, MOST_AMOUNT);
      } else if (value !== undefined) this.expected(path, 'a number, a matrix or { "perKm": rate }', value);
    }
    return leg.distanceKm === undefined && measures.some((measure) => isFields(leg[measure]));
  }

  private needCoordinates(list: ListName, need: string): void {
    const places = this.network[list];
    if (!Array.isArray(places)) return;
    const cause = `is missing; ${need}, so it needs coordinates`;
    places.forEach((place: unknown, i) => {
      if (!isFields(place)) return;
      if (place.lat === undefined) this.report([list, i, 'lat'], cause);
      if (place.lon === undefined) this.report([list, i, 'lon'], cause);
    });
  }
}

/**
 * Everything that is wrong with a network. A problem's `path` is `[list, index, field, period?]` for a place,
 * `[leg, measure, from?, to?]` for a link, and empty for the network as a whole.
 */
export function networkProblems(network: unknown): LocatedProblem[] {
  const validator = new NetworkValidator(network as Fields);
  if (!validator.fields([], network)) return validator.problems();
  if ('plans' in network && !('hospitals' in network)) {
    return [{ place: 'network', cause: 'this is a result, not a network', path: [] }];
  }
  if (!validator.readableVersion(network)) return validator.problems();
  const [periods, scenarios, hospitals, centers, landfills] = ['periods', 'scenarios', ...LISTS].map(
    (list) => lengthOf(network[list]) ?? 1,
  );
  const tooLarge = sizeProblems({ hospitals, centers, landfills, periods }, scenarios);
  if (tooLarge.length > 0) return tooLarge.map((problem) => ({ ...problem, path: [] }));
  validator.checkAll();
  return validator.problems();
}

/**
 * Checks a network, given as an object or as JSON text, and returns it unchanged.
 * Throws an InputError that lists every problem.
 */
export function parseNetwork(json: unknown): Network {
  const network = fromJson(json, 'network');
  const problems = networkProblems(network);
  if (problems.length > 0) throw new InputError(problems);
  return network as Network;
}
