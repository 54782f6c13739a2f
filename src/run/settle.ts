// Generates the files of a scope as a run over all the sources would.
import type { ProjectHelpers } from "../generate/helpers/project-helpers.js";
import { generateAll, tagsUsedBy, type Generated, type Settled } from "../generate/index.js";
import { idleTagsOf } from "../plan/idle-tags.js";
import { planAll } from "../plan/index.js";
import type { MarkedFile } from "../plan/job.js";
import { Findings } from "../report/findings.js";
import { finalTextOf } from "../verify/index.js";
import type { Pass } from "./pass.js";
import type { Scope } from "./scope.js";
import { emittedInScope } from "./whole-project.js";

/** What they depend on is generated too, in memory; or is taken as it settled in the workspace's last run. */
export function settle(
  files: readonly MarkedFile[],
  scope: Scope,
  helpersFile: ProjectHelpers | undefined,
  pass: Pass,
): Settled {
  const { settled, compilations, config, planner } = pass.workspace;
  if (helpersFile) compilations.expect(helpersFile.file.source.path);
  for (const path of scope.paths) settled.delete(path);
  const fixed = [...settled.values()];
  helpersFile?.alsoServe(fixed.map(({ generated }) => generated));
  const generate = (all: readonly MarkedFile[]): Settled => {
    const { generated, emitted, round, ledger } = generateAll(all, {
      compilations,
      helpersFile,
      fixed,
      sources: pass.sources,
      finalText: (result) => finalTextOf(result, config.checksum === true),
      onProgress: (done, total) => pass.progress(`generating ${done}/${total}`),
    });
    const tagsUsed = tagsUsedBy([...generated, ...fixed.map((earlier) => earlier.generated)]);
    for (const [, marked] of pass.reuse?.kept ?? []) for (const tag of marked.tagsUsed) tagsUsed.add(tag);
    const inScope = new Set([...files, helpersFile?.file]);
    const own = generated.filter(({ file }) => inScope.has(file));
    const shared = own.filter(({ file }) => file === helpersFile?.file);
    const marked = own.filter(({ file }) => file !== helpersFile?.file);
    const whole = emittedInScope(emitted, generated, inScope, pass);
    // Those that others import are written first.
    return { generated: [...shared, ...whole, ...marked], round, tagsUsed, ledger };
  };

  const alone = generate(files);
  const needsOthers = ({ file, readsOtherFiles }: Generated): boolean =>
    readsOtherFiles || idleTagsOf(file, alone.tagsUsed).length > 0;
  // What is wrong with the others is for a run that covers them to say.
  const others =
    scope.others && alone.generated.some(needsOthers)
      ? planAll(pass.read(scope.others()), planner, new Findings())
      : [];
  const result = others.length > 0 ? generate([...files, ...others]) : alone;
  for (const generated of result.generated.filter(({ file }) => file !== helpersFile?.file && !file.role))
    settled.set(generated.file.source.path, { generated, view: result.round.viewOf(generated.file) });
  pass.workspace.projectWide = result.generated.filter(({ file }) => file.role === "stand-in");
  for (const finding of pass.workspace.projectWide.flatMap(({ findings }) => findings))
    pass.findings.on()({ ...finding, at: typeof finding.at === "object" ? finding.at : undefined });
  return { ...result, generated: result.generated.filter(({ file }) => file.role !== "stand-in") };
}
