// Mamdani inference straight from its definition, sharing no code with the engine, and seeded systems to try it on.

const logistic = (x, a, c) => 1 / (1 + Math.exp(-a * (x - c)));
const normal = (x, sigma, c) => Math.exp(-((x - c) ** 2) / (2 * sigma ** 2));
const ramp = (x, a, b) => (x >= b ? 1 : x <= a ? 0 : (x - a) / (b - a));
const ease = (t) => (t < 0.5 ? 2 * t ** 2 : 1 - 2 * (t - 1) ** 2);

export const MEMBERSHIP = {
  trimf: (x, [a, b, c]) => MEMBERSHIP.trapmf(x, [a, b, b, c]),
  trapmf: (x, [a, b, c, d]) => Math.min(ramp(x, a, b), ramp(-x, -d, -c)),
  linsmf: (x, [a, b]) => ramp(x, a, b),
  linzmf: (x, [a, b]) => ramp(-x, -b, -a),
  gaussmf: (x, [sigma, c]) => normal(x, sigma, c),
  gauss2mf: (x, [s1, c1, s2, c2]) => normal(Math.min(x, c1), s1, c1) * normal(Math.max(x, c2), s2, c2),
  gbellmf: (x, [a, b, c]) => 1 / (1 + (((x - c) / a) ** 2) ** b),
  sigmf: (x, [a, c]) => logistic(x, a, c),
  dsigmf: (x, [a1, c1, a2, c2]) => Math.abs(logistic(x, a1, c1) - logistic(x, a2, c2)),
  psigmf: (x, [a1, c1, a2, c2]) => logistic(x, a1, c1) * logistic(x, a2, c2),
  smf: (x, [a, b]) => ease(ramp(x, a, b)),
  zmf: (x, [a, b]) => ease(ramp(-x, -b, -a)),
  pimf: (x, [a, b, c, d]) => MEMBERSHIP.smf(x, [a, b]) * MEMBERSHIP.zmf(x, [c, d]),
};

const OPERATORS = {
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
  prod: (a, b) => a * b,
  sum: (a, b) => a + b,
  probor: (a, b) => a + b - a * b,
};

function degree(variable, number, x) {
  const { shape, parameters } = variable.terms[Math.abs(number) - 1];
  const value = MEMBERSHIP[shape](x, parameters);
  return number < 0 ? 1 - value : value;
}

export function strengths(system, row) {
  return system.rules.map(({ inputs, weight, connective }) => {
    const degrees = inputs.flatMap((number, i) => (number === 0 ? [] : [degree(system.inputs[i], number, row[i])]));
    return weight * degrees.reduce(OPERATORS[system[connective]]);
  });
}

/** An output's centroid for each row, by the midpoint rule on `cells` cells between each two parameters. */
export function centroids(system, output, rows, cells) {
  const variable = system.outputs[output];
  const [low, high] = variable.range;
  const cuts = variable.terms.flatMap(({ parameters }) => parameters).filter((x) => x > low && x < high);
  const edges = [low, ...cuts.sort((a, b) => a - b), high];
  const xs = new Float64Array((edges.length - 1) * cells);
  const widths = xs.map((_, k) => (edges[Math.floor(k / cells) + 1] - edges[Math.floor(k / cells)]) / cells);
  for (let k = 0; k < xs.length; k++) xs[k] = edges[Math.floor(k / cells)] + ((k % cells) + 0.5) * widths[k];
  const shapes = system.rules.map(
    ({ outputs: { [output]: number } }) => number && xs.map((x) => degree(variable, number, x)),
  );
  const [imply, join] = [OPERATORS[system.implication], OPERATORS[system.aggregation]];
  return rows.map((row) => {
    const curve = new Float64Array(xs.length);
    strengths(system, row).forEach((strength, rule) => {
      const shape = shapes[rule];
      if (shape && strength > 0)
        for (let k = 0; k < xs.length; k++) curve[k] = join(curve[k], imply(strength, shape[k]));
    });
    let [area, moment] = [0, 0];
    for (let k = 0; k < xs.length; k++) {
      area += curve[k] * widths[k];
      moment += curve[k] * widths[k] * xs[k];
    }
    return moment / area;
  });
}

export function seeded(seed) {
  let state = Math.imul(seed + 1, 2654435761);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** A system with shoulders, terms that cross the range's ends, NOT, don't-care terms and weights down to 1e-6. */
export function randomSystem(random, shapes = Object.keys(MEMBERSHIP)) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const some = (most, make) => Array.from({ length: 1 + Math.floor(random() * most) }, (_, i) => make(i));
  const variable = (name) => {
    const [low, span] = [pick([0, -5, 1000]), pick([0.3, 1, 40])];
    const terms = some(4, (i) => {
      const width = () => span * (0.02 + 0.3 * random());
      const edge = () => pick([0, width(), width(), width()]);
      const b = low + span * random();
      const c = b + width();
      const shape = pick(shapes);
      const parameters = {
        trimf: [b - edge(), b, c],
        trapmf: [b - edge(), b, c, c + edge()],
        gaussmf: [width() / 2, b],
        gauss2mf: [width() / 2, b, width() / 2, pick([c, b - width()])],
        gbellmf: [width(), pick([0.7, 2, 8]), b],
        sigmf: [pick([-4, 4]) / width(), b],
        dsigmf: [2 / width(), b, 2 / width(), c],
        psigmf: [4 / width(), b, -4 / width(), c],
        linsmf: [b - edge(), b],
        linzmf: [b, b + edge()],
        smf: [b, c],
        zmf: [b, c],
        pimf: [b - width(), b, c, c + width()],
      }[shape];
      return { name: `term ${i}`, shape, parameters };
    });
    return { name, range: [low, low + span], terms };
  };
  const [inputs, outputs] = [some(5, (i) => variable(`in ${i}`)), some(2, (i) => variable(`out ${i}`))];
  const clauses = (variables) => {
    const needed = Math.floor(random() * variables.length);
    return variables.map(({ terms }, i) =>
      i !== needed && random() < 0.4 ? 0 : pick([1, 1, 1, -1]) * (1 + Math.floor(random() * terms.length)),
    );
  };
  return {
    name: 'random',
    and: pick(['min', 'prod']),
    or: pick(['max', 'probor']),
    implication: pick(['min', 'prod']),
    aggregation: pick(['sum', 'max', 'probor']),
    inputs,
    outputs,
    rules: some(8, () => ({
      inputs: clauses(inputs),
      outputs: clauses(outputs),
      weight: pick([1, 1, random(), 10 ** (-6 * random())]),
      connective: pick(['and', 'or']),
    })),
  };
}

export function randomRows(random, system, count) {
  return Array.from({ length: count }, () => system.inputs.map(({ range: [a, b] }) => a + (b - a) * random()));
}

export const columnsOf = (rows) => rows[0].map((_, i) => rows.map((row) => row[i]));
