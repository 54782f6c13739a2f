// The part that `adopt` and `eject` share: read the sources, then show or write the proposed texts.
import { loadConfig } from "../../config/load-config.js";
import { attempt, isError, Problem } from "../../report/diagnostic.js";
import { Findings } from "../../report/findings.js";
import type { Change } from "../../report/result.js";
import { count, describeDiagnostic, paintDiff, unifiedDiff } from "../../report/text.js";
import { Workspace } from "../../run/workspace.js";
import { encode } from "../../source/encoding.js";
import { narrowed } from "../../source/find.js";
import type { SourceText } from "../../source/read.js";
import { assertWritable, replaceFile } from "../../source/write.js";
import type { RewriteFlags } from "./flags.js";
import { namedPaths } from "./named-paths.js";
import { paint, printResult } from "./terminal.js";

/** Returns the new text of each file that should change. */
type Rewriter = (sources: readonly SourceText[], workspace: Workspace, findings: Findings) => Map<SourceText, string>;

export async function rewrite(
  command: string,
  paths: readonly string[],
  flags: RewriteFlags,
  rewriter: Rewriter,
  afterwards?: string,
): Promise<number> {
  const loaded = await loadConfig(flags);
  const workspace = new Workspace(loaded.config);
  const findings = new Findings();
  workspace.setUpFindings.forEach(findings.on());
  const isValid = loaded.diagnostics.length === 0 && !findings.hasError();
  const proposed = isValid
    ? rewriter(
        readSources(workspace, namedPaths(paths, loaded.within ?? workspace.root), loaded.within, findings),
        workspace,
        findings,
      )
    : [];
  const changes = [...proposed].flatMap(
    ([source, after]) => attempt(findings.on(source), () => apply(source, after, flags.write === true)) ?? [],
  );
  const { diagnostics } = loaded.withConfigDiagnostics({
    changes,
    diagnostics: [...loaded.diagnostics, ...findings.list()],
  });
  const hasFailed = diagnostics.some(isError);
  if (flags.reporter === "json") printResult({ changes, diagnostics }, workspace.root, paths, flags);
  else {
    const lines = changes.map((change) =>
      change.written ? `${paint.green("updated")} ${change.path}` : `${paintDiff(unifiedDiff(change), paint)}\n`,
    );
    if (changes.length === 0 && !hasFailed) lines.push(`There is nothing to ${command}.`);
    if (changes.length > 0 && !flags.write)
      lines.push(`This would change ${count(changes.length, "file")}. To do it, add --write.`);
    if (changes.length > 0 && flags.write && afterwards) lines.push(afterwards);
    if (lines.length > 0) console.log(lines.join("\n"));
    if (diagnostics.length > 0)
      console.error(diagnostics.map((diagnostic) => describeDiagnostic(diagnostic, paint)).join("\n\n"));
  }
  return hasFailed ? 2 : 0;
}

function readSources(
  workspace: Workspace,
  named: readonly string[],
  within: string | undefined,
  findings: Findings,
): SourceText[] {
  const { paths, unmatched } = workspace.find(findings.on(), named);
  for (const source of unmatched)
    findings.on()({
      severity: "warning",
      code: "no-sources",
      message: `No source file is found in "${source}".`,
      remedy: "Check the path.",
    });
  const chosen = within === undefined || named.length > 0 ? paths : narrowed(paths, within);
  return chosen.flatMap((path) => attempt(findings.on(), () => workspace.files.source(workspace.root, path)) ?? []);
}

function apply(source: SourceText, after: string, write: boolean): Change {
  const bytes = encode(after, source.encoding);
  if (write) assertWritable(source.path);
  if (write && !replaceFile(source.path, source.bytes, bytes))
    throw new Problem({
      code: "write-failed",
      message: "This file changed while it was being worked on.",
      remedy: "Run the command again.",
    });
  return { path: source.name, regions: [], before: source.text, after, written: write };
}
