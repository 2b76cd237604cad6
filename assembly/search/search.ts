/** An algorithm, cut into short steps so that the caller can report progress and stop it between any two. */
export abstract class Search {
  /** The share of its allowance that the search has used; the caller keeps it up to date. */
  used: f64 = 0;

  /** Does a little work; returns false once there is none left. */
  abstract step(): bool;
}
