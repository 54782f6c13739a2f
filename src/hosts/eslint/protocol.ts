// The messages between ESLint's thread and the worker thread that holds a project.
import type { MessagePort } from "node:worker_threads";
import type { ConfigSource } from "../../config/watched-config.js";

export interface Message {
  readonly severity: "error" | "warning";
  readonly text: string;
  /** Lines and columns count from 1. */
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
  readonly fix?: { range: [number, number]; text: string } | undefined;
}

export interface Verdict {
  readonly messages: readonly Message[];
}

export interface LintRequest {
  readonly file: string;
  /** The editor's text, with no byte-order mark. */
  readonly text: string;
}

/** After any answer other than a `Verdict`, the thread must be replaced. */
export type LintResponse = Verdict | { readonly failure: string } | { readonly isOutdated: true };

export interface ThreadData {
  readonly place: ConfigSource;
  readonly port: MessagePort;
  /** Changes from 0 to 1 once an answer has been posted to `port`. */
  readonly signal: Int32Array;
}
