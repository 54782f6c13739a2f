/** Long enough for an editor to finish a save that it makes in several steps. */
export const SETTLE_MS = 15;

/** A watcher may fold a change into the one just before it. */
export const LOOK_AGAIN_MS = 200;
