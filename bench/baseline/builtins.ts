// The AssemblyScript built-ins that the portable source uses, in their fastest JavaScript form.

export const i32 = (value: number): number => value | 0;
export const u32 = (value: number): number => value >>> 0;
export const u8 = (value: number): number => value & 255;
export const f32 = Math.fround;
export const f64 = (value: number): number => value;
export const { abs, min, max, floor, ceil, sqrt } = Math;
