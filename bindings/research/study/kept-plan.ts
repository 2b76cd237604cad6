// A planner builds before the data changes, so a study shows how those buildings fare beside a plan made with hindsight.

import { formatNumber, listed } from '../../model/format.js';
import { OBJECTIVES } from '../../model/result/front.js';
import { OBJECTIVE_LABELS, type Exhibit } from './compare-charts.js';
import { describeSteps, hasPlan, overflows, percent, planOf, type Step } from './steps.js';
import type { Panel, Row } from './types.js';

export interface KeptPlan extends Exhibit {
  findings: string[];
  /** For each step, the kept plan's figures as `keptCost` and so on. */
  figures: Row[];
}

const LABELS = { peakOverflowKg: 'peak overflow (kg)', ...OBJECTIVE_LABELS };

/** The peak is unknown where there is overflow but no plan, and in runs that an earlier release stored. */
const peakOf = (step: Step): number | undefined => (overflows(step) ? step.record.peakOverflowKg : 0);

function figuresOf(step: Step): Row {
  const objectives = OBJECTIVES.map((key) => [key, planOf(step)?.[key]]);
  return { peakOverflowKg: peakOf(step), overflowKg: step.record.overflowKg, ...Object.fromEntries(objectives) };
}

function prefixed(prefix: string, row: Row): Row {
  return Object.fromEntries(
    Object.entries(row).map(([key, value]) => [prefix + key[0].toUpperCase() + key.slice(1), value]),
  );
}

function findingsOf(keep: readonly string[], steps: Step[]): string[] {
  const subject = `kept plan, which builds ${listed(keep, 10) || 'nothing'},`;
  const [overflowing, unmet] = [steps.filter(overflows), steps.filter((step) => !hasPlan(step))];
  const [worst] = overflowing.filter(hasPlan).sort((a, b) => peakOf(b)! - peakOf(a)!);
  const peak = worst ? ` At ${percent(worst.change)}, up to ${formatNumber(peakOf(worst)!)} kg cannot be stored.` : '';
  return [
    overflowing.length > 0
      ? `OVERFLOW: the ${subject} overflows at ${describeSteps(overflowing)}.${peak}`
      : `The ${subject} copes at every step.`,
    ...(unmet.length > 0 ? [`With its buildings, no plan is within the limits at ${describeSteps(unmet)}.`] : []),
  ];
}

/** `kept` and `anew` are the runs at the same changes, with and without the buildings `keep`. */
export function keptPlan(field: string, keep: readonly string[], kept: Step[], anew: Step[]): KeptPlan {
  const series = { kept, anew };
  const figures = kept.map((step) => prefixed('kept', figuresOf(step)));
  const rows = anew.map((step, i): Row => ({
    change: step.change,
    ...figures[i],
    ...prefixed('anew', figuresOf(step)),
  }));
  const pairs = Object.entries(LABELS).flatMap(([key, label]) =>
    Object.keys(series).map((name) => prefixed(name, { [key]: `${name}: ${label}` })),
  );
  const panels = Object.entries(LABELS).map(([key, label]): Panel => {
    const data = Object.entries(series).flatMap(([name, steps]) =>
      steps.flatMap((step) => {
        const y = figuresOf(step)[key];
        return typeof y === 'number' ? { x: step.change, y, series: name } : [];
      }),
    );
    return { title: '', kind: 'lines', x: { label: `change in ${field} (%)` }, y: { label }, data };
  });
  const title = 'The kept plan beside the plan made anew';
  const note =
    'The kept plan has the same buildings at every step. Waste that overflows is not paid for, so read the overflow first.';
  const columns = Object.assign({ change: 'change (%)' }, ...pairs);
  return {
    findings: findingsOf(keep, kept),
    figures,
    table: { name: 'kept', title, columns, filedOnly: ['keptOverflowKg', 'anewOverflowKg'], rows },
    figure: { title, note, series: Object.keys(series), panels },
  };
}
