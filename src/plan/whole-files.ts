// Plans files that have no markers: an emitted file, and the virtual file in which a project-wide generator runs.
import type { ts } from "#compiler";
import type { Project } from "../project/tsconfig.js";
import type { Slot } from "../regions/slots.js";
import type { SourceText } from "../source/read.js";
import { lineBreakAt } from "../syntax/lines.js";
import type { Style } from "../syntax/style.js";
import { helpersJob } from "./helpers.js";
import type { Job, MarkedFile } from "./job.js";
import type { Registered, Registry } from "./registry.js";

interface Parts {
  readonly source: SourceText;
  readonly blank: ts.SourceFile;
  readonly project: Project;
  readonly registry: Registry;
  readonly style: () => Style;
}

/** A file with one job, whose slot is the whole text. */
export function wholeFile(parts: Parts, generator: Registered, role: MarkedFile["role"]): MarkedFile & { jobs: [Job] } {
  const { source, blank } = parts;
  const lineBreak = lineBreakAt(source.text, 0);
  const main: Slot = {
    start: 0,
    end: source.text.length,
    placement: "module",
    margin: "",
    lineBreak,
    before: "",
    after: "",
  };
  const { name: id, settings } = generator;
  return {
    ...parts,
    role,
    jobs: [{ id, generator, target: undefined, container: blank, offset: 0, settings, main, companion: undefined }],
    helpers: () => helpersJob(blank, new Map(), "editor-fold", { text: blank.text, users: [0], isForProject: false }),
    oldCode: new Map(),
    assertMarkersValid: () => undefined,
    findings: [],
    idleTagWarnings: [],
  };
}
