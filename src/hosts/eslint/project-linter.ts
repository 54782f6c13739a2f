import type { KeptConfig } from "../../config/kept-config.js";
import type { Generated } from "../../generate/index.js";
import { Session } from "../../run/session.js";
import { relativePath, resolvePath } from "../../source/paths.js";
import { readIfPresent } from "../../source/read.js";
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
    this.#session = new Session(kept.config, {}, new UnsavedFiles(this.#unsaved));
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
    const saved = session.changedAmong([...this.#pending.splice(0), ...this.#look()]);
    const before = session.workspace;
    let results: readonly Generated[] = [];
    const { path, ...result } = session.preview(
      file,
      [...saved, ...wasUnsaved, ...this.#unsaved.keys()],
      (fresh) => (results = fresh),
    );
    // A fresh start may have found new folders, whose entries are only compared from their first look on.
    if (session.workspace !== before) this.#pending = this.#look();

    return messagesFor(placed(result), {
      name: relativePath(config.root, path),
      text,
      generated: results.find((other) => other.file.source.path === path),
      helpersFile: config.helpers && relativePath(config.root, resolvePath(config.root, config.helpers)),
    });
  }

  #look(): string[] {
    return this.#disk.since(this.#session.inputs, [...new Set([this.#kept.config.root, ...this.#session.folders])]);
  }
}
