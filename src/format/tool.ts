import type { Formatted, Unformatted } from "./child.js";

export interface Task extends Unformatted {
  /** The project's own installation of the formatter. */
  readonly packageFolder: string;
}

export interface Tool {
  readonly name: string;
  readonly packageName: string;
  /** What a folder above the file says. A tool that "may" format it yields to one that "owns" it. */
  readonly claimIn: (folder: string, file: string) => "owns" | "may" | undefined;
  /** One answer for each task. */
  readonly format: (tasks: readonly Task[], root: string) => Formatted[];
}
