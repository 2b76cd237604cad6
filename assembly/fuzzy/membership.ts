/** MATLAB's membership functions, in the order of bindings/forecast/fuzzy/shapes.ts. A triangle is a trapezoid with b = c. */
export enum Shape {
  Trapezoid,
  Gaussian,
  TwoGaussians,
  Bell,
  Sigmoid,
  SigmoidDifference,
  SigmoidProduct,
  S,
  Z,
  Pi,
}

/** The slope of an edge that rises over `width`; 0 for a vertical or endless one, which no x lies on. */
export function slope(width: f64): f64 {
  return width > 0 ? 1 / width : 0;
}

function trapezoid(x: f64, a: f64, b: f64, c: f64, d: f64): f64 {
  if (x < a || x > d) return 0;
  if (x < b) return (x - a) * slope(b - a);
  return x > c ? (d - x) * slope(d - c) : 1;
}

function gaussian(x: f64, sigma: f64, center: f64): f64 {
  const z = (x - center) / sigma;
  return Math.exp(-0.5 * z * z);
}

function sigmoid(x: f64, steepness: f64, center: f64): f64 {
  return 1 / (1 + Math.exp(-steepness * (x - center)));
}

/** Two parabolas from 0 at a to 1 at b; where a ≥ b, a step halfway between them. */
function spline(x: f64, a: f64, b: f64): f64 {
  if (a >= b) return x >= (a + b) / 2 ? 1 : 0;
  if (x <= a) return 0;
  if (x >= b) return 1;
  const t = (x - a) / (b - a);
  return t <= 0.5 ? 2 * t * t : 1 - 2 * (1 - t) * (1 - t);
}

/** The degree, from 0 to 1, to which x belongs to a term. The parameters are in MATLAB's order. */
export function membership(shape: Shape, a: f64, b: f64, c: f64, d: f64, x: f64): f64 {
  switch (shape) {
    case Shape.Trapezoid:
      return trapezoid(x, a, b, c, d);
    case Shape.Gaussian:
      return gaussian(x, a, b);
    case Shape.TwoGaussians:
      return (x < b ? gaussian(x, a, b) : 1) * (x > d ? gaussian(x, c, d) : 1);
    case Shape.Bell:
      return 1 / (1 + Math.pow(abs((x - c) / a), 2 * b));
    case Shape.Sigmoid:
      return sigmoid(x, a, b);
    case Shape.SigmoidDifference:
      return abs(sigmoid(x, a, b) - sigmoid(x, c, d));
    case Shape.SigmoidProduct:
      return sigmoid(x, a, b) * sigmoid(x, c, d);
    case Shape.S:
      return spline(x, a, b);
    case Shape.Z:
      return spline(-x, -b, -a);
    default:
      return spline(x, a, b) * spline(-x, -d, -c);
  }
}
