import { InputError } from '../../model/errors.js';

/** `#exact` in a page, where HiGHS is not shipped. */
export const solveExact: (...ignored: unknown[]) => Promise<never> = async () => {
  throw new InputError({ place: 'algorithm', cause: 'exact needs Node; in a browser use auto, mgotsa, goa or ts' });
};
