/**
 * Gives control back to the caller, who may later resume the search at this very place. Binaryen's Asyncify pass saves
 * and restores the stack, so every algorithm is written as a plain loop.
 */
export declare function pause(): void;
