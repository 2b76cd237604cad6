// A position has a key from 0 to 1 for each cell, then one for each center. A cell is open if both its keys are above
// one half; if capacity is short, the cells with the highest keys open too.

import { Decoder } from '../network/decoder';
import { Network } from '../network/network';
import { Bytes, Doubles } from '../runtime/arrays';

/** Writes the position's pattern, and the order in which to open more cells. */
export function readKeys(network: Network, position: Doubles, pattern: Bytes, preference: Doubles): void {
  for (let c = 0; c < network.C; c++) {
    const site = position[pattern.length + c];
    for (let cell = c; cell < pattern.length; cell += network.W) {
      preference[cell] = position[cell] + (site > 0.5 ? 1 : site - 1);
      pattern[cell] = site > 0.5 && position[cell] > 0.5 ? 1 : 0;
    }
  }
}

/** Makes the position describe the decoder's pattern. */
export function mirrorKeys(decoder: Decoder, position: Doubles): void {
  const cells = decoder.pattern.length;
  for (let c = 0; c < decoder.network.C; c++) {
    position[cells + c] = mirrored(position[cells + c], decoder.runs[c] > 0);
    for (let cell = c; cell < cells; cell += decoder.network.W) {
      position[cell] = mirrored(position[cell], decoder.pattern[cell] != 0);
    }
  }
}

/** The key, reflected about one half if it is on the wrong side. */
function mirrored(key: f64, open: bool): f64 {
  return key > 0.5 == open ? key : open ? max(1 - key, 0.500001) : 1 - key;
}
