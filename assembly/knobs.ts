const K = memory.data<f64>([40, 1, 0.02, 0.03, 1, 0.5, 10, 0.3, 0.4, 0.2, 0.95, 0.05, 0.7, 0.3, 0.003, 20, 20, 0, 0.3, 0.45, 0.2, 0.3, 0.25, 0.25, 0.2, 0.5, 6, 0.01, 30, 1, 0.006, 50, 90, 0, 2, 0.9, 0.15, 0.1, 0.6, 0.25, 0.2, 0, 0, 0.04, 0, 0.9, 0.8, 300, 0, 0.1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
export function P(i: i32): f64 {
  return load<f64>(K + (usize(i) << 3));
}
export function setKnob(i: i32, v: f64): void {
  store<f64>(K + (usize(i) << 3), v);
}
export function count(i: i32, v: f64): void {
  setKnob(50 + i, P(50 + i) + v);
}
export function stat(i: i32): f64 {
  const v = P(50 + i);
  setKnob(50 + i, 0);
  return v;
}
