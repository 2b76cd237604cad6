/** A row for each origin and a column for each target; `null` closes the link. */
export type LinkMatrix = (number | null)[][];

/** A value per kg: the same on every link, one for each link, or a rate times the distance. */
export type LinkValue = number | LinkMatrix | { perKm: number };

export interface Place {
  id: string;
  name?: string;
  lat?: number;
  lon?: number;
}

export interface Hospital extends Place {
  /** kg in each period. */
  waste: number[];
  /** Risk for each kg left at the end of a period. Default 1. */
  severity?: number;
  /** kg that can be left without overflow. Default 0. */
  storage?: number;
  initialBacklog?: number;
}

export interface Center extends Place {
  kind: 'existing' | 'temporary';
  /** kg a period, or one number for each period. */
  capacity: number | number[];
  operatingCost?: number;
  treatmentCost?: number;
  treatmentRisk?: number;
  /** Population density around the center. Default 1. */
  density?: number;
  treatmentCo2?: number;
  establishmentCost?: number;
  setupCost?: number;
  establishmentCo2?: number;
}

export interface Landfill extends Place {
  burialCost?: number;
}

export interface DisposalLeg {
  cost?: LinkValue;
  co2?: LinkValue;
  /** Road distances; without them, `perKm` uses the great circle. */
  distanceKm?: LinkMatrix;
}

export interface CollectionLeg extends DisposalLeg {
  risk?: LinkValue;
  /** Population density along the link. Default 1. */
  density?: LinkValue;
}

/** A network as it is stored. Numbers that are left out are 0 unless their comment says otherwise. */
export interface Network {
  version: 1;
  name?: string;
  periods: string[];
  hospitals: Hospital[];
  centers: Center[];
  landfills: Landfill[];
  collection?: CollectionLeg;
  disposal?: DisposalLeg;
}
