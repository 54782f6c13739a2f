import type { WatchedConfig } from "../../config/watched-config.js";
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
  readonly #watched: WatchedConfig;
  /**
   * Holds only the file being linted, because ESLint does not say when the editor discards another file's unsaved text.
   */
  readonly #unsaved = new Map<string, string>();
  readonly #disk = new DiskChanges();
  readonly #session: Session;
  /** Changes found on disk that have not been passed to the session yet. */
  #pending: string[] = [];

  constructor(watched: WatchedConfig) {
    this.#watched = watched;
    this.#session = new Session(watched.config, {}, new UnsavedFiles(this.#unsaved));
  }

  /** `file` must be a real path, with symbolic links resolved. */
  lint(file: string, text: string): Message[] {
    const { config, diagnostics, withConfigDiagnostics } = this.#watched;
    const session = this.#session;
    if (diagnostics.length > 0)
      return messagesFor(
        { changes: [], diagnostics: diagnostics.slice(0, 1) },
        { name: relativePath(config.root, file), text },
      );

    const wasUnsaved = [...this.#unsaved.keys()];
    this.#unsaved.clear();
    if (text !== readIfPresent(file)) this.#unsaved.set(file, text);
    const saved = session.changedAmong([...this.#pending.splice(0), ...this.#poll()]);
    const before = session.workspace;
    let results: readonly Generated[] = [];
    const { path, ...result } = session.preview(
      file,
      [...saved, ...wasUnsaved, ...this.#unsaved.keys()],
      (fresh) => (results = fresh),
    );
    // A new workspace may have new folders. Poll them now, so that later changes have a baseline to be compared with.
    if (session.workspace !== before) this.#pending = this.#poll();

    return messagesFor(withConfigDiagnostics(result), {
      name: relativePath(config.root, path),
      text,
      generated: results.find((other) => other.file.source.path === path),
      helpersFile: config.helpers && relativePath(config.root, resolvePath(config.root, config.helpers)),
    });
  }

  #poll(): string[] {
    return this.#disk.since(this.#session.inputs, [...new Set([this.#watched.config.root, ...this.#session.folders])]);
  }
}
