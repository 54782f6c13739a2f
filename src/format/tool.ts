import type { Formatted, Unformatted } from "./child.js";

export interface Task extends Unformatted {
  /** The folder of the formatter's package, as installed in the project. */
  readonly packageFolder: string;
}

export interface Tool {
  readonly name: string;
  readonly packageName: string;
  /**
   * Whether `folder` configures this tool for the file. A tool that "may" format it yields to a tool that "owns" it.
   */
  readonly claimIn: (folder: string, file: string) => "owns" | "may" | undefined;
  /** Returns one result for each task. */
  readonly format: (tasks: readonly Task[], root: string) => Formatted[];
}
