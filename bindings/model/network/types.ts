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
  /** The center that takes its waste today. It constrains nothing. */
  servedBy?: string;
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
  /** Built in every plan; also running whenever it has capacity; or never used. */
  force?: 'established' | 'operating' | 'closed';
  /** Of the temporary centers with the same site, at most one is established. */
  site?: string;
  /** kg sent to a landfill for each kg treated. Default 1. */
  residueShare?: number;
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

/** What every plan must keep to. */
export interface Rules {
  maxEstablished?: number;
  /** The most for establishment and setup together. */
  establishmentBudget?: number;
  /** Longer collection links are closed. */
  maxDistanceKm?: number;
  /** Waste that has waited for longer is overflow. */
  maxWaitDays?: number;
  /** Whatever is left after the last period is overflow. */
  clearAtEnd?: boolean;
  /** A hospital sends to one center in each period, or to the same one in all. */
  singleSource?: 'period' | 'always' | false;
}

/** One possible future. What to build is decided for all of them together. */
export interface Scenario {
  name: string;
  /** Above 0. The probabilities are divided by their sum. */
  probability: number;
  /** kg, with a row for each hospital, in place of the hospitals' own. */
  waste?: number[][];
  /** Multiplies the waste: one number, or one for each period. Default 1. */
  wasteFactor?: number | number[];
  /** Centers that have no capacity in this scenario. */
  closed?: string[];
}

/** A network as it is stored. Numbers that are left out are 0 unless their comment says otherwise. */
export interface Network {
  version: 1;
  name?: string;
  /** A label for people, such as `USD`. */
  currency?: string;
  periods: string[];
  /** One number, or one for each period. By default it is read from the labels. */
  periodDays?: number | number[];
  hospitals: Hospital[];
  centers: Center[];
  landfills: Landfill[];
  collection?: CollectionLeg;
  disposal?: DisposalLeg;
  rules?: Rules;
  scenarios?: Scenario[];
}
