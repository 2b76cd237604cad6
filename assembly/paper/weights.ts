import { Magnitudes } from '../network/magnitudes';
import { Doubles } from '../runtime/arrays';
import { Random } from '../runtime/random';

/** An objective's order of size, above 0. */
function scaleOf(magnitudes: Magnitudes, k: i32): f64 {
  return magnitudes.of(k) > 0 ? magnitudes.of(k) : 1;
}

/** Writes weights that lie between `near` and a random point of the triangle, with the objectives scaled alike. */
export function drawWeights(to: Doubles, near: Doubles, magnitudes: Magnitudes, random: Random): void {
  let size: f64 = 0;
  for (let k = 0; k < 3; k++) size += near[k] * scaleOf(magnitudes, k);
  const drift = max(0, 1.3 * random.uniform() - 0.3);
  const first = random.uniform();
  const second = random.uniform();
  to[0] = min(first, second);
  to[1] = abs(first - second);
  to[2] = 1 - max(first, second);
  for (let k = 0; k < 3; k++) to[k] = ((1 - drift) * near[k]) / size + (drift * to[k]) / scaleOf(magnitudes, k);
  // Weights are shown to people, so the first that is not 0 becomes 1.
  const unit = to[0] > 0 ? to[0] : to[1] > 0 ? to[1] : to[2];
  for (let k = 0; k < 3; k++) to[k] /= unit;
}
