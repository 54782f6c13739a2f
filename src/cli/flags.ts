/** The flags that every command takes. */
export interface CommonFlags {
  readonly root?: string;
  readonly config?: string;
  readonly reporter: "text" | "json" | "github";
}
