declare module 'jstat' {
  const jStat: {
    centralF: { cdf(x: number, numerator: number, denominator: number): number };
    studentt: { inv(probability: number, freedom: number): number };
  };
  export default jStat;
}
