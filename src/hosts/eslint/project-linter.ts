import type { KeptConfig } from "../../config/kept-config.js";
import type { Generated } from "../../generate/index.js";
import { Session } from "../../run/session.js";
import { relativePath, resolvePath } from "../../source/paths.js";
import { readIfPresent } from "../../source/read.js";
import { DiskChanges } from "./disk-changes.js";
import { messagesFor } from "./messages.js";
import type { Message } from "./protocol.js";
import { UnsavedFiles } from "./unsaved-files.js";

/** Keeps a project's generated code in memory, and checks one file at a time. */
export class ProjectLinter {
  readonly #kept: KeptConfig;
  /**
   * Holds only the file being linted, because ESLint does not say when the editor discards another file's unsaved text.
   */
  readonly #unsaved = new Map<string, string>();
  readonly #disk = new DiskChanges();
  readonly #session: Session;
  /** Changes found on disk that have not been passed to the session yet. */
  #pending: string[] = [];

  constructor(kept: KeptConfig) {
    this.#kept = kept;
    this.#session = new Session(kept.config, {}, new UnsavedFiles(this.#unsaved));
  }

  /** `file` must be a real path, with symbolic links resolved. */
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
    // A new workspace may have new folders. Poll them now, so that later changes have a baseline to be compared with.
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
