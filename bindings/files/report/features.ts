import { isLocated } from '../../model/network/great-circle.js';
import { buildingCost } from '../../model/network/rules.js';
import type { Network, Place } from '../../model/network/types.js';
import { slack } from '../../model/result/score.js';
import { largest } from '../../solve/explain/outcome.js';
import type { Building } from '../../solve/explain/types.js';
import type { Detail } from './detail.js';
import { totalKg } from './shipments.js';

type Position = [lon: number, lat: number];
type Geometry =
  | { type: 'Point'; coordinates: Position }
  | { type: 'LineString'; coordinates: Position[] }
  | { type: 'MultiLineString'; coordinates: Position[][] };
type Properties = Record<string, string | number | undefined>;

export interface Feature {
  geometry: Geometry | null;
  properties: Properties;
}

const sum = (amounts: readonly number[]): number => amounts.reduce((a, b) => a + b, 0);

function point(layer: string, place: Place, properties: Properties): Feature {
  const { id, name, lat, lon } = place;
  const geometry: Geometry | null = isLocated(place) ? { type: 'Point', coordinates: [lon!, lat!] } : null;
  return { geometry, properties: { layer, id, name, ...properties } };
}

/** The short way between two places. RFC 7946 asks that a line be cut where it crosses the antimeridian. */
function line(from: Place, to: Place): Geometry {
  const [start, end] = [from, to].map(({ lon, lat }): Position => [lon!, lat!]);
  // A place on the antimeridian itself is on whichever side the other is.
  if (Math.abs(start[0]) === 180) start[0] = end[0] < 0 ? -180 : 180;
  if (Math.abs(end[0]) === 180) end[0] = start[0] < 0 ? -180 : 180;
  // A GIS refuses a line of no length.
  if (start[0] === end[0] && start[1] === end[1]) return { type: 'Point', coordinates: start };
  if (Math.abs(end[0] - start[0]) <= 180) return { type: 'LineString', coordinates: [start, end] };
  const edge = Math.sign(start[0]) * 180;
  const lat = start[1] + ((end[1] - start[1]) * (edge - start[0])) / (end[0] + 2 * edge - start[0]);
  return {
    type: 'MultiLineString',
    coordinates: [
      [start, [edge, lat]],
      [[-edge, lat], end],
    ],
  };
}

function hospitalPoints({ hospitals, periods }: Network, { score, services }: Detail): Feature[] {
  return hospitals.map((hospital, h) => {
    const [backlog, overflow] = [score.backlog, score.overflow].map((kg) =>
      periods.map((_, t) => kg[t * hospitals.length + h]).map((amount) => (amount > slack(0) ? amount : 0)),
    );
    const main = services[h].at(0);
    return point('hospital', hospital, {
      wasteKg: sum(hospital.waste) + (hospital.initialBacklog ?? 0),
      collectedKg: totalKg(services[h]),
      center: main?.center.id,
      centerName: main?.center.name,
      km: main?.km,
      centers: services[h].length,
      servedBy: hospital.servedBy,
      peakBacklogKg: largest(backlog),
      peakOverflowKg: largest(overflow),
      leftAtEndKg: backlog.at(-1),
    });
  });
}

function centerPoints({ centers, periods }: Network, { score, services }: Detail, built: Building[]): Feature[] {
  const clients = new Map<string, number>();
  for (const { center } of services.flat()) clients.set(center.id, (clients.get(center.id) ?? 0) + 1);
  return centers.map((center, c) => {
    const building = built.find((other) => other.center === center.id);
    const running = periods.map((_, t) => t * centers.length + c).filter((i) => score.operating[i]);
    return point('center', center, {
      kind: center.kind,
      status: building ? 'build' : running.length > 0 ? 'run' : 'unused',
      neededFrom: building?.neededFrom,
      buildingCost: building && buildingCost(center),
      periodsRunning: running.length,
      hospitals: clients.get(center.id) ?? 0,
      treatedKg: sum(running.map((i) => score.load[i])),
      peakFullPercent: 100 * largest(running.map((i) => score.capacity[i] && score.load[i] / score.capacity[i])),
    });
  });
}

function landfillPoints({ landfills }: Network, { hauls }: Detail): Feature[] {
  const buried = new Map<string, number>();
  for (const { leg, to, kg } of hauls) if (leg === 'disposal') buried.set(to.id, (buried.get(to.id) ?? 0) + kg);
  return landfills.map((landfill) => point('landfill', landfill, { buriedKg: buried.get(landfill.id) ?? 0 }));
}

/** Every place, then every shipment. `network` is as in the scenario, and the shipments' ends have coordinates. */
export function featuresOf(network: Network, detail: Detail, built: Building[]): Feature[] {
  const lines = detail.hauls.map(({ t, leg, from, to, kg, km, cost }) => ({
    geometry: line(from, to),
    properties: {
      layer: leg,
      period: network.periods[t],
      periodNumber: t + 1,
      from: from.id,
      fromName: from.name,
      to: to.id,
      toName: to.name,
      kg,
      km,
      cost,
    },
  }));
  return [
    ...hospitalPoints(network, detail),
    ...centerPoints(network, detail, built),
    ...landfillPoints(network, detail),
    ...lines,
  ];
}
