// Names for what a number measures. The compiler treats them all as f64 or i32.

/** Waste, in whole units of `Network.kgPerUnit`. */
export type Units = f64;
/** weights · (cost, risk, CO2). */
export type Value = f64;
/** Value for each unit of waste: a link's cost, a capacity's price, or a dual. */
export type Price = f64;
/** A center in a period, `t·W + c`. */
export type Cell = i32;
/** A hospital in a period, `t·H + h`. */
export type Node = i32;
