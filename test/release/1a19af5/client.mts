// A program written against release 1a19af5. It uses every export and option of that release, and is never edited.
import { readFileSync } from 'node:fs';
import { InputError, parseNetwork, solve } from 'medwaste';
import type { Algorithm, Center, Hospital, Landfill, Network, Objectives, Params, Plan } from 'medwaste';
import type { PlanPeriod, Problem, Progress, Result, SolveOptions } from 'medwaste';
import { createEngine, defaultModel, forecast, parseFis, withWaste, writeFis } from 'medwaste/forecast';
import type { EngineOptions, FiredRule, Forecast, ForecastOptions, FuzzyEngine, FuzzyRule } from 'medwaste/forecast';
import type { FuzzySystem, FuzzyTerm, FuzzyVariable, Inference, Person } from 'medwaste/forecast';
import { compareFronts, measureFront, type Metrics, type MetricsOptions, type Point } from 'medwaste/metrics';
import { networkCsvFiles, networkWorkbook, readNetwork, readNetworkDraft } from 'medwaste/tables';
import { reportCsvFiles, reportWorkbook } from 'medwaste/tables';
import type { DraftOptions, NamedBytes, NetworkDraft, TableOptions } from 'medwaste/tables';

const hospital: Hospital = {
  id: 'H',
  name: 'Ward',
  lat: 1,
  lon: 2,
  waste: [100],
  severity: 1,
  storage: 0,
  initialBacklog: 0,
};
const centers: Center[] = [
  {
    id: 'E',
    kind: 'existing',
    capacity: 60,
    operatingCost: 5,
    treatmentCost: 1,
    treatmentRisk: 0,
    density: 1,
    treatmentCo2: 1,
  },
  {
    id: 'L',
    kind: 'temporary',
    capacity: [100],
    treatmentCost: 2,
    establishmentCost: 7,
    setupCost: 3,
    establishmentCo2: 0,
  },
];
const landfill: Landfill = { id: 'D', burialCost: 0.5 };
const network: Network = parseNetwork({
  version: 1,
  periods: ['2020-06-08'],
  hospitals: [hospital],
  centers,
  landfills: [landfill],
  collection: { cost: [[0, 0]], risk: 0, density: 1, co2: { perKm: 0 }, distanceKm: [[1, 2]] },
  disposal: { cost: 0, co2: 0 },
} satisfies Network);

const params: Params = {
  goa: { population: 4, cMax: 1, cMin: 0.1, attraction: 0.5, lengthScale: 1.5 },
  ts: { tenure: 2, neighbours: 3, patience: 4, swapShare: 0.5 },
  mgotsa: { population: 4, tabuSteps: 2 },
};
const onProgress = ({ fraction, seconds, evaluations, front, bound }: Progress): number =>
  fraction + seconds + evaluations + front.length + (bound ?? 0);
const costs: number[] = [];
for (const algorithm of ['auto', 'mgotsa', 'goa', 'ts', 'exact'] satisfies Algorithm[]) {
  const signal = new AbortController().signal;
  const options: SolveOptions = {
    algorithm,
    weights: [1, 0, 0],
    seed: 2,
    threads: 1,
    gap: 0,
    evaluations: 200,
    params,
    signal,
    onProgress,
  };
  const best: Objectives = (await solve(network, options)).plans[0];
  costs.push(Math.round(best.cost));
}
const result: Result = await solve(network, { plans: 2, timeLimit: 60, algorithm: 'exact' });
const status: 'ok' | 'overflow' = result.status;
const plan: Plan = result.plans[0];
const period: PlanPeriod = plan.periods[0];

let problems: readonly Problem[] = [];
try {
  parseNetwork('{');
} catch (error) {
  if (error instanceof InputError) problems = error.problems;
}

const reading: TableOptions = {
  encoding: 'utf-8',
  delimiter: ',',
  decimal: 'point',
  dateOrder: 'ymd',
  onWarning: () => {},
};
const files: NamedBytes[] = await networkCsvFiles(network);
const fromTables = await readNetwork(files, reading);
const fromWorkbook = await readNetwork([{ name: 'network.xlsx', bytes: await networkWorkbook(network) }]);
const draft: NetworkDraft = await readNetworkDraft(files, { periods: network.periods } satisfies DraftOptions);
const reports = [(await reportCsvFiles(network, result, 0)).length, (await reportWorkbook(network, result)).length];

const people: Person[] = [];
const survey = 'hospital,period,oxygen,coughDays,feverDays,acheDays,smellLoss,count\nH,2020-06-08,97,1,0,0,0,3\n';
const forecasting: ForecastOptions = {
  model: defaultModel(),
  kgPerDay: [2, 3, 4, 5, 6],
  days: 7,
  samplingFactor: 1,
  skipInvalid: false,
  missingAsZero: false,
  explain: 2,
  onPerson: (person) => people.push(person),
};
const waste: Forecast = await forecast({ name: 'survey.csv', bytes: new TextEncoder().encode(survey) }, forecasting);

const term: FuzzyTerm = { name: 'middle', shape: 'trimf', parameters: [0, 4, 8] };
const variable = (name: string): FuzzyVariable => ({ name, range: [0, 10], terms: [term] });
const rule: FuzzyRule = { inputs: [1], outputs: [1], weight: 1, connective: 'and' };
const system: FuzzySystem = parseFis(
  writeFis({
    name: 'one',
    and: 'min',
    or: 'max',
    implication: 'min',
    aggregation: 'max',
    inputs: [variable('x')],
    outputs: [variable('y')],
    rules: [rule],
  }),
);
const engine: FuzzyEngine = await createEngine(system, {} satisfies EngineOptions);
const inference: Inference = engine.evaluate([[2]]);
const fired: FiredRule[] = engine.explain([2]);

const points: Point[] = [
  [1, 3],
  [3, 1],
];
const measuring: MetricsOptions = { reference: [4, 4], referenceFront: points };
const metrics: Metrics = measureFront(points, measuring);

console.log(
  JSON.stringify({
    costs,
    status,
    established: plan.established,
    operating: period.operating,
    problems: problems.length,
    stored: parseNetwork(readFileSync(process.argv[2], 'utf8')).hospitals.length,
    read: [fromTables, fromWorkbook].map(({ hospitals }) => hospitals[0].waste),
    reports: reports.map((size) => size > 0),
    forecast: [waste.kind, people.length, withWaste(draft, waste).hospitals[0].waste],
    fuzzy: [Number(inference.outputs[0][0].toFixed(3)), fired[0].strength],
    metrics: [metrics.nps, metrics.hypervolume, metrics.igdPlus, compareFronts([points, points]).length],
  }),
);
