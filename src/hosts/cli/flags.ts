/** The flags that every command takes. */
export interface CommonFlags {
  readonly root?: string;
  readonly config?: string;
  readonly cache?: boolean;
  readonly reporter: "text" | "json" | "github";
}

/** The flags of the commands that generate. */
export interface WriteFlags extends CommonFlags {
  readonly force?: boolean;
}

/** The flags of `adopt` and `eject`. */
export interface RewriteFlags extends CommonFlags {
  readonly write?: boolean;
}
