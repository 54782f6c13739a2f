// What passes between ESLint's thread and the one that holds a project.
import type { MessagePort } from "node:worker_threads";
import type { ConfigPlace } from "../../config/kept-config.js";

export interface Message {
  readonly severity: "error" | "warning";
  readonly text: string;
  /** They count from 1. */
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
  readonly fix?: { range: [number, number]; text: string } | undefined;
}

export interface Verdict {
  readonly messages: readonly Message[];
}

export interface Question {
  readonly file: string;
  /** As the editor has it, with no byte-order mark. */
  readonly text: string;
}

/** After any answer but a verdict, the thread is of no more use. */
export type Answer = Verdict | { readonly failure: string } | { readonly isOutdated: true };

export interface ThreadData {
  readonly place: ConfigPlace;
  readonly port: MessagePort;
  /** Turns from 0 to 1 once an answer is in the port. */
  readonly signal: Int32Array;
}
