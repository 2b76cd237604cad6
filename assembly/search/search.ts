/** An algorithm, cut into short steps so that the caller can report progress and stop it between any two. */
export abstract class Search {
  /** Does a little work; returns false once there is none left. */
  abstract step(): bool;
}
