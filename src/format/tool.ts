import type { Formatted, Unformatted } from "./child.js";

export interface Task extends Unformatted {
  /** The project's own installation of the formatter. */
  readonly packageFolder: string;
}

export interface Tool {
  readonly name: string;
  readonly packageName: string;
  readonly isConfiguredIn: (folder: string, fileNames: readonly string[]) => boolean;
  /** One answer for each task, from one child process. */
  readonly format: (tasks: readonly Task[], root: string) => Formatted[];
}
