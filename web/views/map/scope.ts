import { boxOf, type Box, type Point } from '../../../bindings/files/basemap/mercator.js';
import { isLocated } from '../../../bindings/model/network/great-circle.js';
import type { Place } from '../../../bindings/model/network/types.js';
import { extent } from '../chart.js';
import type { PlanView } from '../selection.js';

/** What all maps of the shown plans share, so that periods and plans compare. */
export interface Scope {
  project(place: Place): Point;
  /** Around the places in use: an idle one far away would shrink all else. */
  home: Box;
  /** A center's largest load in any period. */
  peakKg: number;
}

export function scopeOf(views: readonly PlanView[], project: Scope['project']): Scope {
  const places = views.flatMap(({ network, plan }) => {
    const centers = new Set(plan.periods.flatMap(({ operating }) => operating));
    const landfills = new Set(plan.periods.flatMap(({ disposal }) => disposal.map(([, landfill]) => landfill)));
    const used = [
      network.centers.filter(({ id }) => centers.has(id)),
      network.landfills.filter(({ id }) => landfills.has(id)),
    ];
    return [network.hospitals, ...used].flat().filter(isLocated);
  });
  const peakKg = Math.max(...views.map(({ score }) => extent([...score.load])[1])) || 1;
  return { project, home: boxOf(places.map(project)), peakKg };
}
