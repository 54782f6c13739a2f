// Which files a run covers: all the sources, those named on the command line, or those that a change affects.
import type { MarkedFile } from "../plan/job.js";
import { isError, type Finding } from "../report/diagnostic.js";
import { realPath, resolvePath, statOf } from "../source/paths.js";
import type { Pass } from "./pass.js";

export interface Scope {
  /** The files to report on and to write. */
  readonly paths: readonly string[];
  /** Whether it is an error that they have no region. */
  readonly needsRegions: boolean;
  /** The other sources, whose fresh code these may depend on. */
  readonly others?: () => readonly string[];
}

export function findScope({ workspace, request, findings }: Pass): Scope {
  const { among, only = [], needsRegions = false } = request;
  if (among) return { paths: among, needsRegions };
  const { root, config } = workspace;
  const report = findings.on();
  const { paths, unmatched } = workspace.find(report, only);
  if (only.length === 0) {
    for (const source of config.allowEmpty ? [] : unmatched) report(noFile(source === "." ? root : source));
    return { paths, needsRegions: !config.allowEmpty };
  }
  for (const source of unmatched.filter((path) => !statOf(resolvePath(root, path))))
    report({ ...noFile(source), severity: "warning", remedy: "Check the path." });
  const named = new Set(paths.map(realPath));
  return {
    paths,
    needsRegions: false,
    others: () => workspace.find(report).paths.filter((path) => !named.has(realPath(path))),
  };
}

/** A run that finds nothing to do must not pass in silence. */
export function demandRegions(
  { paths, needsRegions }: Scope,
  files: readonly MarkedFile[],
  { workspace, findings }: Pass,
): void {
  const hasWork = files.some((file) => file.jobs.length + file.oldCode.size > 0 || file.findings.some(isError));
  if (needsRegions && !hasWork && !findings.list().some(isError))
    findings.on()(noRegion(paths.length, [...workspace.planner.registry.keys()]));
}

const noFile = (source: string): Finding => ({
  code: "no-sources",
  message: `No TypeScript source file is found in "${source}".`,
  remedy: "Check root, source and ignore, or set allowEmpty: true.",
});

const noRegion = (files: number, generators: readonly string[]): Finding => ({
  code: "no-regions",
  message: `None of the source files (${files}) has a region or tag for a registered generator (${generators.join(", ") || "there is none"}).`,
  remedy: generators[0]
    ? `Tag a class, as with /** @geci ${generators[0]} */, or set allowEmpty: true.`
    : "Register one, as with register(accessor()).",
});
