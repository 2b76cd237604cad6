import type { Center, Hospital, LinkMatrix, Network } from '../../model/network/types.js';
import { PRESETS, toRecipe, type GenerateOptions, type Shape } from './options.js';
import { Random } from './random.js';

export { PRESETS, type GenerateOptions, type Preset } from './options.js';

type Recipe = Required<GenerateOptions>;

const ORIGIN = { lat: 35.7, lon: 51.4 };

function rounded(value: number, decimals = 0): number {
  return Math.round(value * 10 ** decimals) / 10 ** decimals;
}

function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

class Generator {
  private readonly random: Random;
  /** The side of the map in degrees. */
  private readonly side: number;
  /** The Tehran-shaped case is planned by month, the others by week. */
  private readonly weeksPerPeriod: number;

  constructor(private readonly recipe: Recipe) {
    const tehran = recipe.preset === 'tehran';
    this.random = new Random(recipe.seed);
    this.side = tehran ? 0.3 : 0.26 * recipe.hospitals ** 0.3;
    this.weeksPerPeriod = tehran ? 4.3 : 1;
  }

  network(): Network {
    const { recipe, random } = this;
    const hospitals = times(recipe.hospitals, (h) => this.hospital(h));
    const totals = times(recipe.periods, (t) => hospitals.reduce((sum, { waste }) => sum + waste[t], 0));
    const sizes = times(recipe.centers, (c) => random.between(0.6, 1.4) * (c < recipe.existing ? 1.25 : 1));
    const kgPerSize = (recipe.capacityRatio * Math.max(...totals)) / sizes.reduce((sum, size) => sum + size);
    const centers = sizes.map((size, c) => this.center(c, rounded(size * kgPerSize)));
    const landfills = times(recipe.landfills, (d) => ({
      id: `D${d + 1}`,
      ...this.position(1.5),
      burialCost: rounded(random.between(0.03, 0.09), 4),
    }));
    const density = this.links(recipe.hospitals, recipe.centers, () => Math.round(random.between(500, 5000)));
    // Only a matrix can close a link.
    const haulage = (): number => rounded(random.between(0.02, 0.15), 4);
    const disposalCost =
      recipe.closedShare > 0 ? this.links(recipe.centers, recipe.landfills, haulage) : { perKm: 0.002 };
    return {
      version: 1,
      name: `${this.title()} (synthetic, seed ${recipe.seed})`,
      periods: times(recipe.periods, (t) => this.periodLabel(t)),
      hospitals,
      centers,
      landfills,
      collection: { cost: { perKm: 0.008 }, risk: { perKm: 0.00003 }, density, co2: { perKm: 0.004 } },
      disposal: { cost: disposalCost, co2: { perKm: 0.002 } },
    };
  }

  private title(): string {
    const { preset } = this.recipe;
    const resized = Object.entries(PRESETS[preset]).some(([key, count]) => this.recipe[key as keyof Shape] !== count);
    if (resized) return 'custom';
    return preset === 'tehran' ? 'Tehran' : preset;
  }

  private periodLabel(t: number): string {
    if (this.recipe.preset !== 'tehran') return `P${t + 1}`;
    return new Date(Date.UTC(2020, 2 + t)).toISOString().slice(0, 7);
  }

  private position(spread = 1): { lat: number; lon: number } {
    const offset = (): number => this.random.between(-0.5, 0.5) * this.side * spread;
    return { lat: rounded(ORIGIN.lat + offset(), 4), lon: rounded(ORIGIN.lon + offset(), 4) };
  }

  /** A log-normal size, and one Gaussian wave that reaches each hospital at a slightly different time. */
  private hospital(h: number): Hospital {
    const { recipe, random } = this;
    const calmKg = 1100 * this.weeksPerPeriod * Math.exp(0.65 * random.bell());
    const [crest, height] = [random.between(0.35, 0.6), random.between(1.8, 2.8)];
    const wave = (t: number): number => height * Math.exp(-(((t + 0.5) / recipe.periods - crest) ** 2) / 0.05);
    return {
      id: `H${h + 1}`,
      ...this.position(),
      waste: times(recipe.periods, (t) => Math.round(calmKg * (1 + wave(t)) * random.between(0.88, 1.12))),
      severity: rounded(random.between(2, 9), 1),
      storage: rounded(calmKg * recipe.storageRatio),
    };
  }

  /** Fixed costs follow the capacity, and weigh about as much as treatment, so that the choice of centers matters. */
  private center(c: number, capacity: number): Center {
    const { recipe, random } = this;
    const exists = c < recipe.existing;
    const center: Center = {
      id: exists ? `E${c + 1}` : `L${c + 1 - recipe.existing}`,
      kind: exists ? 'existing' : 'temporary',
      ...this.position(),
      capacity,
      operatingCost: rounded(capacity * random.between(0.1, 0.28)),
      treatmentCost: rounded(random.between(0.15, 0.3), 4),
      treatmentRisk: rounded(random.between(0.0002, 0.0008), 6),
      density: rounded(random.between(400, 6000)),
      treatmentCo2: rounded(random.between(0.2, 1.1), 4),
    };
    if (exists) return center;
    return {
      ...center,
      establishmentCost: rounded(capacity * Math.min(recipe.periods, 26) * random.between(0.04, 0.16)),
      setupCost: rounded(capacity * random.between(0.01, 0.05)),
      establishmentCo2: rounded(capacity * random.between(0.02, 0.08)),
    };
  }

  private links(origins: number, targets: number, value: () => number): LinkMatrix {
    const { closedShare } = this.recipe;
    return times(origins, () => {
      const row: LinkMatrix[number] = [];
      for (let j = 0; j < targets; j++) row.push(closedShare > 0 && this.random.chance(closedShare) ? null : value());
      return row;
    });
  }
}

/** A synthetic network. The same options always give the same network. */
export function generateNetwork(options: GenerateOptions = {}): Network {
  return new Generator(toRecipe(options)).network();
}
