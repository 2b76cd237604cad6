// Lays a valid system out in the core, choosing for each output the cheapest way to its centroid.

import { InputError } from '../../model/errors.js';
import { cutBands, scaledBand, type Band } from './bands.js';
import { Circuit, type Strength } from './circuit.js';
import { OPERATORS, type Core } from '../../wasm/fuzzy.js';
import { fittedNodes, matlabNodes, pointNodes, type Nodes } from './nodes.js';
import { coreParameters, isSingleton, isStraight, landmarks, SHAPES } from './shapes.js';
import type { FuzzySystem, FuzzyTerm } from './types.js';

/** `exact` is the integral; `matlab` is MATLAB's sum over 101 points. */
export type CentroidMethod = 'exact' | 'matlab';

/** An output term, or its complement, with the rules that conclude it. */
interface Conclusion {
  term: FuzzyTerm;
  negated: boolean;
  curve(x: number): number;
  strengths: Strength[];
}

/** Adds a centroid to the core, once the circuit is there. */
type Installer = () => void;

/** The most terms × nodes of all outputs together, which bounds memory and the time to compile. */
const MOST_SAMPLES = 20_000_000;

export function membershipOf(core: Core, term: FuzzyTerm): (x: number) => number {
  const { code } = SHAPES[term.shape];
  const [a, b, c, d] = coreParameters(term);
  return (x) => core.membership(code, a, b, c, d, x);
}

class Compiler {
  readonly circuit: Circuit;
  readonly strengths: Strength[];

  constructor(
    private readonly core: Core,
    private readonly system: FuzzySystem,
  ) {
    this.circuit = new Circuit(system);
    this.strengths = system.rules.map((rule) => this.circuit.strength(rule));
  }

  centroids(output: number, method: CentroidMethod): Installer[] {
    const [low, high] = this.system.outputs[output].range;
    const all = this.conclusions(output);
    const wide = all.filter(({ term, negated }) => negated || !isSingleton(term));
    const main =
      method === 'matlab' ? this.sampled(output, all, matlabNodes([low, high])) : this.integral(output, wide);
    // Singletons have no area. Where nothing else fires, they count as point masses.
    const points = all.filter((conclusion) => !wide.includes(conclusion));
    const positions = points.map(({ term }) => term.parameters[0]).filter((x) => x >= low && x <= high);
    return positions.length > 0 ? [main, this.sampled(output, points, pointNodes(positions))] : [main];
  }

  private conclusions(output: number): Conclusion[] {
    const byNumber = new Map<number, Conclusion>();
    this.system.rules.forEach(({ outputs: { [output]: number } }, rule) => {
      if (number === 0) return;
      if (!byNumber.has(number)) {
        const term = this.system.outputs[output].terms[Math.abs(number) - 1];
        const degree = membershipOf(this.core, term);
        const curve = number < 0 ? (x: number): number => 1 - degree(x) : degree;
        byNumber.set(number, { term, negated: number < 0, curve, strengths: [] });
      }
      byNumber.get(number)!.strengths.push(this.strengths[rule]);
    });
    return [...byNumber.values()];
  }

  private integral(output: number, conclusions: Conclusion[]): Installer {
    const { implication, aggregation, outputs } = this.system;
    const { name, range } = outputs[output];
    if (aggregation === 'sum' && implication === 'min' && conclusions.every(({ term }) => isStraight(term)))
      return this.closed(output, conclusions, ({ term, negated }) => cutBands(term, negated, range));

    const nodes = fittedNodes(
      conclusions.map(({ curve }) => curve),
      conclusions.flatMap(({ term }) => landmarks(term)),
      range,
      MOST_SAMPLES / outputs.length / conclusions.length,
    );
    if (!nodes) {
      const cause = 'has too many narrow terms for an exact centroid; use fewer, or the matlab centroid';
      throw new InputError({ place: `output ${JSON.stringify(name)}`, cause });
    }
    if (aggregation !== 'sum' || implication !== 'prod') return this.sampled(output, conclusions, nodes);
    return this.closed(output, conclusions, ({ curve }) => {
      let [area, moment] = [0, 0];
      nodes.positions.forEach((x, node) => {
        const mass = nodes.weights[node] * curve(x);
        area += mass;
        moment += mass * this.fraction(output, x);
      });
      return [scaledBand(area, moment)];
    });
  }

  private closed(output: number, conclusions: Conclusion[], bandsOf: (conclusion: Conclusion) => Band[]): Installer {
    return () => {
      this.addCentroid(output, 0);
      for (const conclusion of conclusions) {
        for (const { floor, height, coefficients } of bandsOf(conclusion)) {
          this.core.addBand(conclusion.strengths.length, floor, height, ...coefficients);
          conclusion.strengths.forEach(({ left, right, weight }, i) => this.core.setBandRule(i, left, right, weight));
        }
      }
    };
  }

  private sampled(output: number, conclusions: Conclusion[], { positions, weights }: Nodes): Installer {
    const { circuit, core } = this;
    const columns = conclusions.map(({ strengths }) => {
      const each = strengths.map((strength) => circuit.weighted(strength));
      // Under max, only the strongest rule of a term shows.
      return this.system.aggregation === 'max' ? [circuit.join('max', each)] : each;
    });
    const wholeVectors = (nodes: number): number => 4 * Math.ceil(nodes / 4);
    return () => {
      this.addCentroid(output, wholeVectors(positions.length));
      positions.forEach((x, node) => core.setNode(node, this.fraction(output, x), weights[node]));
      conclusions.forEach(({ curve }, i) => {
        const values = positions.map(curve);
        const end = values.findLastIndex((value) => value > 0) + 1;
        if (end === 0) return;
        const first = values.findIndex((value) => value > 0) & ~3;
        core.addProfile(columns[i].length, first, wholeVectors(end - first)).set(values.slice(first, end));
        columns[i].forEach((column, index) => core.setProfileStrength(index, column));
      });
    };
  }

  private addCentroid(output: number, nodes: number): void {
    const { implication, aggregation, outputs } = this.system;
    const [low, high] = outputs[output].range;
    this.core.addCentroid(output, low, high - low, OPERATORS[implication], OPERATORS[aggregation], nodes);
  }

  private fraction(output: number, x: number): number {
    const [low, high] = this.system.outputs[output].range;
    return (x - low) / (high - low);
  }
}

/** Builds the system in the core, and returns where each rule's strength is found there. */
export function compile(core: Core, system: FuzzySystem, method: CentroidMethod): Strength[] {
  const compiler = new Compiler(core, system);
  const installers = system.outputs.flatMap((_, output) => compiler.centroids(output, method));
  compiler.circuit.install(core);
  for (const install of installers) install();
  return compiler.strengths;
}
