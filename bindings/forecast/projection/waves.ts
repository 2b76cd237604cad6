/** The 90% point of the standard normal distribution. */
const Z90 = 1.2815515655446004;

/** One future, in which all hospitals stand at the same place in their ranges. */
export interface Wave {
  name: string;
  /** −1 is the low end of the range, 0 the median and 1 the high end. */
  position: number;
  probability: number;
}

const NAMES = [['median'], ['low', 'high'], ['low', 'median', 'high']];

/**
 * Evenly spaced waves that stand for a normal distribution. They reach out as √ln K, as the largest of K draws does,
 * and three are the range itself. The probabilities ∝ exp(−β·z²) are the most even ones that give z a variance of 1.
 */
export function waves(count: number): Wave[] {
  const reach = Math.sqrt(Math.log(count) / Math.log(3));
  const positions = Array.from({ length: count }, (_, k) => (reach * (2 * k + 1 - count)) / (count - 1 || 1));
  const squares = positions.map((position) => (Z90 * position) ** 2);
  let [least, most] = [0, 1];
  let probabilities: number[] = [];
  for (let halvings = 0; halvings < 40; halvings++) {
    const beta = (least + most) / 2;
    const weights = squares.map((square) => Math.exp(-beta * square));
    const sum = weights.reduce((total, weight) => total + weight);
    probabilities = weights.map((weight) => weight / sum);
    if (probabilities.reduce((variance, p, k) => variance + p * squares[k], 0) > 1) least = beta;
    else most = beta;
  }
  return positions.map((position, k) => ({
    name: NAMES[count - 1]?.[k] ?? `wave ${k + 1}`,
    position,
    probability: Number(probabilities[k].toPrecision(10)),
  }));
}
