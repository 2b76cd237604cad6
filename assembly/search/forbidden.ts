import { Decoder } from '../network/decoder';
import { Bytes, bytes, Ints, ints } from '../runtime/arrays';
import { Cuts, includes, MOST_SWITCHES, Setting } from './cuts';

/** Finds the settings of a window that would break a limit on building. */
export class Forbidden {
  /** The limited centers that run only within the window, if at all, and the switches of each. */
  private centers: Ints = ints(MOST_SWITCHES);
  private switches: Ints = ints(MOST_SWITCHES);
  private count: i32 = 0;
  /** `[c]` its runs outside the window. */
  private runs: Ints;
  /** `[subset]` of those centers: 1 if they may be built together. */
  private allowed: Bytes = bytes(1 << MOST_SWITCHES);

  constructor(private decoder: Decoder) {
    this.runs = ints(decoder.network.C);
  }

  strike(cells: Ints, size: i32, cuts: Cuts): void {
    const open = this.gather(cells, size);
    if (this.count == 0) return;
    this.findAllowed();
    for (let setting = 0; setting < 1 << size; setting++) {
      let subset = 0;
      for (let j = 0; j < this.count; j++) subset |= i32(((setting ^ open) & this.switches[j]) != 0) << j;
      if (this.allowed[subset] == 0) cuts.strike(setting);
    }
    this.decoder.clock.work += f64((this.count + 2) << size);
  }

  /** Returns the switches whose cells are open. */
  private gather(cells: Ints, size: i32): Setting {
    const decoder = this.decoder;
    const runs = this.runs;
    let open: Setting = 0;
    for (let c = 0; c < runs.length; c++) runs[c] = decoder.runs[c];
    for (let i = 0; i < size; i++) {
      runs[cells[i] % decoder.network.W] -= decoder.pattern[cells[i]];
      open |= i32(decoder.pattern[cells[i]]) << i;
    }
    this.count = 0;
    for (let i = 0; i < size; i++) {
      const c = cells[i] % decoder.network.W;
      if (runs[c] > 0 || decoder.rules.building.limited[c] == 0) continue;
      let j = 0;
      while (j < this.count && this.centers[j] != c) j++;
      if (j == this.count) this.switches[this.count++] = 0;
      this.centers[j] = c;
      this.switches[j] |= 1 << i;
    }
    return open;
  }

  /** A subset is allowed if it is without its last center, and that center finds room beside the rest. */
  private findAllowed(): void {
    const building = this.decoder.rules.building;
    building.admits(this.runs);
    this.allowed[0] = 1;
    for (let j = 0; j < this.count; j++) {
      const c = this.centers[j];
      for (let rest = 0; rest < 1 << j; rest++) {
        let fits = this.allowed[rest] != 0 && building.fits(c);
        let count: f64 = 1;
        let spent = building.price[c];
        for (let other = 0; other < j && fits; other++) {
          if (!includes(rest, other)) continue;
          count++;
          spent += building.price[this.centers[other]];
          fits = !building.shareSite(c, this.centers[other]);
        }
        this.allowed[(1 << j) + rest] = fits && count <= building.countLeft && spent <= building.budgetLeft ? 1 : 0;
      }
    }
  }
}
