import { InputError } from '../errors.js';
import { checkRules } from '../network/rules.js';
import { fromJson, isAmount, Validator, writtenPath, type Fields, type Path } from '../validator.js';
import { OBJECTIVES, recommend } from './front.js';
import type { Result } from './types.js';

const ANY = Number.MAX_VALUE;

function placeOf(path: Path): string {
  if (path[0] !== 'plans' || typeof path[1] !== 'number') return writtenPath(path) || 'result';
  return `plan ${path[1] + 1}${path.length > 2 ? `, ${writtenPath(path.slice(2))}` : ''}`;
}

/** Fields that it does not know are let through: a later release may add some within version 1. */
class ResultValidator extends Validator {
  checkAll(result: Fields): void {
    this.oneOf(['status'], result.status, ['ok', 'overflow', 'outside-limits']);
    this.amount(['overflowKg'], result.overflowKg, ANY);
    if (result.algorithm !== undefined) this.text(['algorithm'], result.algorithm);
    if (result.stopped !== undefined) this.text(['stopped'], result.stopped);
    for (const key of ['seed', 'seconds', 'cpuSeconds', 'evaluations', 'recommended', 'overflowBoundKg']) {
      if (result[key] !== undefined) this.amount([key], result[key], ANY);
    }
    if (result.rules !== undefined) checkRules(this, ['rules'], result.rules);
    if (result.limits !== undefined) this.figures(['limits'], result.limits, true);
    if (result.kept !== undefined) this.ids(['kept'], result.kept);
    const isUnmet = result.status === 'outside-limits';
    if (isUnmet) this.unmet(result.unmet);
    if (!this.list(['plans'], result.plans)) return;
    if (result.plans.length === 0 && !isUnmet) this.report(['plans'], 'is empty');
    for (const [i, plan] of result.plans.entries()) if (this.fields(['plans', i], plan)) this.plan(['plans', i], plan);
  }

  private unmet(unmet: unknown): void {
    if (!this.fields(['unmet'], unmet)) return;
    if (typeof unmet.proved !== 'boolean') this.expected(['unmet', 'proved'], 'true or false', unmet.proved);
    this.figures(['unmet', 'nearest'], unmet.nearest);
  }

  private figures(path: Path, figures: unknown, optional = false): void {
    if (!this.fields(path, figures)) return;
    for (const key of OBJECTIVES)
      if (!optional || figures[key] !== undefined) this.amount([...path, key], figures[key], ANY);
  }

  private plan(path: Path, plan: Fields): void {
    const { weights, bound, scenarios } = plan;
    this.figures(path, plan);
    const isTriple = Array.isArray(weights) && weights.length === 3 && weights.every((w) => isAmount(w, ANY));
    if (weights !== undefined && !isTriple) this.expected([...path, 'weights'], 'three numbers from 0 up', weights);
    if (bound !== undefined && !Number.isFinite(bound)) this.expected([...path, 'bound'], 'a number', bound);
    this.ids([...path, 'established'], plan.established);
    this.periods(path, plan.periods);
    if (scenarios === undefined || !this.list([...path, 'scenarios'], scenarios)) return;
    for (const [s, scenario] of scenarios.entries()) {
      const at = [...path, 'scenarios', s];
      if (!this.fields(at, scenario)) continue;
      this.text([...at, 'name'], scenario.name);
      this.figures(at, scenario);
      this.amount([...at, 'overflowKg'], scenario.overflowKg, ANY);
      this.periods(at, scenario.periods);
    }
  }

  private periods(path: Path, periods: unknown): void {
    if (!this.list([...path, 'periods'], periods)) return;
    for (const [t, period] of periods.entries()) {
      const at = [...path, 'periods', t];
      if (!this.fields(at, period)) continue;
      this.ids([...at, 'operating'], period.operating);
      this.rows([...at, 'collection'], period.collection, ['hospital', 'center']);
      this.rows([...at, 'disposal'], period.disposal, ['center', 'landfill']);
      this.rows([...at, 'backlog'], period.backlog, ['hospital']);
    }
  }

  private ids(path: Path, ids: unknown): void {
    if (this.list(path, ids)) for (const [i, id] of ids.entries()) this.text([...path, i], id);
  }

  /** Rows of one or two ids and then kg. */
  private rows(path: Path, rows: unknown, nouns: string[]): void {
    if (!this.list(path, rows)) return;
    const ids = nouns.length;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      if (!Array.isArray(row) || row.length !== ids + 1) {
        this.expected([...path, i], `[${nouns.join(', ')}, kg]`, row);
        continue;
      }
      for (let k = 0; k < ids; k++) if (typeof row[k] !== 'string') this.text([...path, i, k], row[k]);
      if (!isAmount(row[ids], ANY)) this.amount([...path, i, ids], row[ids], ANY);
    }
  }
}

/**
 * Checks the form of a result, given as an object or as JSON text; `checkResult` holds it against its network.
 * Throws an InputError that lists every problem.
 */
export function parseResult(json: unknown): Result {
  const result = fromJson(json, 'result');
  const validator = new ResultValidator(placeOf);
  if (validator.fields([], result)) {
    if ('hospitals' in result && !('plans' in result)) validator.report([], 'this is a network, not a result');
    else if (validator.readableVersion(result)) validator.checkAll(result);
  }
  if (validator.problems().length > 0) throw new InputError(validator.problems());
  // Whoever writes or prunes a result by hand need not keep up the record of the run.
  const given = result as Partial<Result> & Pick<Result, 'version' | 'status' | 'overflowKg' | 'plans'>;
  const { algorithm = 'auto', seed = 1, seconds = 0, cpuSeconds = 0, recommended = -1, plans } = given;
  const chosen = recommended in plans ? recommended : recommend(plans);
  return { ...given, algorithm, seed, seconds, cpuSeconds, recommended: chosen };
}
