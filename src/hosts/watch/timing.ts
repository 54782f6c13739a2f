/** Long enough for an editor to finish a save that it makes in several steps. */
export const SETTLE_MS = 15;

/** When to check a file again, since a watcher may report two quick changes as one. */
export const RECHECK_MS = 200;
