import type { KeptConfig } from "../../config/kept-config.js";
import { relativePath, resolvePath } from "../../source/paths.js";
import { readIfPresent } from "../../source/read.js";
import { Session } from "../watch/session.js";
import { DiskChanges } from "./disk-changes.js";
import { messagesFor } from "./messages.js";
import type { Message } from "./protocol.js";
import { UnsavedFiles } from "./unsaved-files.js";

/** Keeps a project generated in memory, and judges one file of it at a time. */
export class ProjectLinter {
  readonly #kept: KeptConfig;
  /** Only the file being linted: ESLint does not say when the editor drops another's unsaved text. */
  readonly #unsaved = new Map<string, string>();
  readonly #disk = new DiskChanges();
  readonly #session: Session;
  /** Changes that a look at the disk has found, and the session has yet to hear of. */
  #pending: string[] = [];

  constructor(kept: KeptConfig) {
    this.#kept = kept;
    this.#session = new Session(kept.config, undefined, new UnsavedFiles(this.#unsaved));
  }

  /** `file` is a real path. */
  lint(file: string, text: string): Message[] {
    const { config, diagnostics, placed } = this.#kept;
    const session = this.#session;
    if (diagnostics.length > 0)
      return messagesFor(
        { changes: [], diagnostics: diagnostics.slice(0, 1) },
        { name: relativePath(config.root, file), text },
      );

    const wasUnsaved = [...this.#unsaved.keys()];
    this.#unsaved.clear();
    if (text !== readIfPresent(file)) this.#unsaved.set(file, text);
    const touched = [...this.#pending.splice(0), ...this.#look(), ...wasUnsaved, ...this.#unsaved.keys()];
    const before = session.workspace;
    const result = placed(session.preview(file, session.changedAmong(touched)));
    // A fresh start may have found new folders, whose entries are only compared from their first look on.
    if (session.workspace !== before) this.#pending = this.#look();

    const path = session.nameOf(file);
    return messagesFor(result, {
      name: relativePath(config.root, path),
      text,
      generated: session.workspace.settled.get(path)?.generated,
      helpersFile: config.helpers && relativePath(config.root, resolvePath(config.root, config.helpers)),
    });
  }

  #look(): string[] {
    return this.#disk.since(this.#session.inputs, [...new Set([this.#kept.config.root, ...this.#session.folders])]);
  }
}
