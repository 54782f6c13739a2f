// Which files a run covers: all the sources, or those named on the command line.
import { isError, type Finding } from "../report/diagnostic.js";
import { narrowed } from "../source/find.js";
import { ancestors, realPath, resolvePath, statOf } from "../source/paths.js";
import { parsePattern } from "../source/patterns.js";
import type { Pass } from "./pass.js";
import type { Workspace } from "./workspace.js";

export interface Scope {
  /** The files to report on and to write. */
  readonly paths: readonly string[];
  /** Whether it is an error if those files have no region. */
  readonly needsRegions: boolean;
  /** The remaining sources, whose new code the files in `paths` may depend on. */
  readonly others?: () => readonly string[];
}

export function findScope(pass: Pass): Scope {
  const { workspace, request, findings } = pass;
  const { among, within, focus, only = [], needsRegions = false } = request;
  const { root, config } = workspace;
  const report = findings.on();
  const besides = (chosen: readonly string[]) => (): string[] => {
    const real = new Set(chosen.map(realPath));
    return workspace.find(report).paths.filter((path) => !real.has(realPath(path)));
  };
  if (among) return { paths: among, needsRegions };
  if (focus !== undefined) return { paths: withUnsaved(focus, workspace), needsRegions: false };
  const { paths, unmatched } = workspace.find(report, only);
  if (only.length === 0 && within !== undefined) {
    const inside = narrowed(paths, within);
    if (inside.length === 0 && !config.allowEmpty) report(noFile(within));
    return { paths: inside, needsRegions: !config.allowEmpty, others: besides(inside) };
  }
  if (only.length === 0) {
    for (const source of config.allowEmpty ? [] : unmatched) report(noFile(source === "." ? root : source));
    return { paths, needsRegions: !config.allowEmpty };
  }
  for (const source of unmatched.filter((path) => !statOf(resolvePath(root, path))))
    report({ ...noFile(source), severity: "warning", remedy: "Check the path." });
  return { paths, needsRegions: false, others: besides(paths) };
}

/** The sources, plus a file that exists only in an editor if it would be a source once saved. */
function withUnsaved(path: string, workspace: Workspace): readonly string[] {
  const { paths, readFrom } = workspace.find(() => undefined);
  const isNew =
    !statOf(path) && workspace.wouldBeSource(path) && readFrom.folders.includes(ancestors(path).find(statOf) ?? "");
  return isNew ? [...paths, path] : paths;
}

/** Whether a file, which need not exist yet, is among those that the run was asked for. */
export function covers({ workspace, request: { only = [], within } }: Pass, file: string): boolean {
  if (only.length > 0) return only.some((text) => parsePattern(workspace.root, text).matches(file));
  return within === undefined || narrowed([file], within).length > 0;
}

/** Reports that no region was found, so that a misconfigured run does not pass silently. */
export function reportNoRegions({ paths, needsRegions }: Scope, { workspace, findings }: Pass): void {
  if (needsRegions && !findings.list().some(isError))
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
