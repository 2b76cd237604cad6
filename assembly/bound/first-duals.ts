import { Decoder } from '../network/decoder';
import { Network } from '../network/network';
import { Doubles } from '../runtime/arrays';
import { Parts } from './parts';

/** Tuned on 10 to 100 scenarios: other periods pay for the rest of a building. */
const PEAK_SHARE: f64 = 0.4;

/** `[node]` ← what a unit pays on its cheapest link, with a share of the center's fixed costs; Infinity if it has none. */
export function findWays(decoder: Decoder, way: Doubles): void {
  const network = decoder.network;
  const weighting = decoder.weighting;
  const column = weighting.column;
  const H = network.H;
  way.fill(Infinity, 0, network.T * H);
  for (let c = 0; c < network.C; c++) {
    const fixed = 1.9 * weighting.operating[c] + (0.5 * weighting.build[c]) / f64(network.horizon + 1);
    for (let t = 0; t < network.T; t++) {
      if (!decoder.rules.mayOpen(t * network.W + c)) continue;
      const share = (fixed * network.probability[t]) / network.capacity[t * network.W + c];
      for (let h = 0; h < H; h++) {
        const cost = column[c * H + h] + share;
        if (cost < way[t * H + h]) way[t * H + h] = cost;
      }
    }
  }
  decoder.clock.work += f64(network.C * network.T * H);
}

/** The units of period t that may not wait, beyond the capacity that needs no building; times its probability. */
function lackingIn(network: Network, parts: Parts, build: Doubles, t: i32): f64 {
  const first = (parts.isSplit ? parts.urgent : 0) + t * network.H;
  let lacking: f64 = 0;
  for (let h = 0; h < network.H; h++) lacking += parts.supply[first + h];
  for (let c = 0; c < network.C; c++) if (build[c] == 0) lacking -= network.capacity[t * network.W + c];
  return lacking;
}

/** The building price for a unit of capacity at the last center needed, if the cheapest are built first. */
function marginalBuildPrice(network: Network, build: Doubles, t: i32, lacking: f64): f64 {
  const row = t * network.W;
  let price: f64 = 0;
  while (lacking > 0) {
    let next: f64 = Infinity;
    for (let c = 0; c < network.C; c++) {
      const own = build[c] / network.capacity[row + c];
      if (own > price && own < next) next = own;
    }
    if (next == Infinity) break;
    price = next;
    for (let c = 0; c < network.C; c++) {
      if (build[c] / network.capacity[row + c] == price) lacking -= network.capacity[row + c];
    }
  }
  return price;
}

/**
 * Among many scenarios, the one period with the most waste decides how much is built. Its duals must pay for the last
 * center needed, which is far more than the volume algorithm's steps would reach in time.
 */
export function chargePeak(network: Network, parts: Parts, build: Doubles, duals: Doubles): void {
  let peak = 0;
  let mostLacking: f64 = 0;
  for (let t = 0; t < network.T; t++) {
    const lacking = lackingIn(network, parts, build, t);
    if (lacking <= mostLacking * network.probability[t] || network.isEnd(t)) continue;
    mostLacking = lacking / network.probability[t];
    peak = t;
  }
  const charge = PEAK_SHARE * marginalBuildPrice(network, build, peak, mostLacking * network.probability[peak]);
  for (let node = peak * network.H; node < (peak + 1) * network.H; node++) {
    duals[node] += charge;
    duals[parts.urgent + node] += charge;
  }
}
