// Runs the jobs of one file in one round.
import { keyOf } from "../incremental/reads.js";
import { isBuiltIn, kindsWrittenBy } from "../kit/built-in.js";
import type { Context } from "../kit/generator.js";
import type { MarkedFile } from "../plan/job.js";
import { specifierBetween } from "../project/specifiers.js";
import { attempt, framesOf, isError, messageOf, Problem, stackOf } from "../report/diagnostic.js";
import { importsOf, type ImportBinding } from "../syntax/imports.js";
import { targetName } from "../syntax/targets.js";
import { createContext } from "./context.js";
import { FileHelpers } from "./helpers/file-helpers.js";
import type { ProjectHelpers } from "./helpers/project-helpers.js";
import { droppedImports, pinnedNames, refersTo, conflictingImports } from "./idle-imports.js";
import { Importer, type ImportNaming } from "./importer.js";
import type { Generated } from "./index.js";
import { assertFieldsDeclared, importsIntoCommonJs } from "./javascript.js";
import { asOutput, clashesAmong, toMembers, toOutput, type Item, type Output } from "./members.js";
import { JobSite, noEffects } from "./model-site.js";
import { completeEmission } from "./project/emit.js";
import { Round } from "./round.js";

/**
 * If new imports conflict with existing ones, this finds out which existing names must stay, and runs the jobs again.
 */
export function generateFile(file: MarkedFile, round: Round, helpersFile: ProjectHelpers | undefined): Generated {
  const free = runJobs(file, round, helpersFile, {});
  const wanted = free.imports.filter(({ isDropped }) => !isDropped);
  const draft = round.viewOf(file).syntax;
  if (free.isIncomplete || conflictingImports(file, draft, wanted).length === 0) return free;
  const probe = runJobs(file, round, helpersFile, { isProbe: true }).outputs.map(({ fragment }) => fragment);
  const pinned = pinnedNames(file, draft, wanted, probe);
  return pinned.size === 0 ? free : runJobs(file, round, helpersFile, { pinned });
}

/** `reserved` are names that no helper may have. */
function runJobs(
  file: MarkedFile,
  round: Round,
  helpersFile: ProjectHelpers | undefined,
  naming: ImportNaming,
  reserved: readonly string[] = [],
): Generated {
  const effects = noEffects(naming);
  const helpers = new FileHelpers(
    file,
    () => {
      if (file.role || !helpersFile) return undefined;
      const [from, to] = [file.source.path, helpersFile.file.source.path];
      effects.reads.add(keyOf(["canImport", from, to])).add(keyOf(["specifier", from, to]));
      const canBeImported = helpersFile.canBeImportedBy(file, round.disk);
      return canBeImported ? specifierBetween(from, to, file.project, round.first.index) : undefined;
    },
    (name) => reserved.includes(name) || effects.imports.some(({ local }) => local === name),
  );
  const outputs = file.jobs.flatMap((job) => {
    const site = new JobSite(job, round.viewOf(file), round, effects, helpers);
    const known = effects.findings.length;
    const made = attempt(
      (finding) => site.report(finding),
      () => runJob(site),
    );
    if (made && effects.findings.length === known) warnIfEmpty(site, made);
    return made ?? [];
  });
  const clashing = helpers.clashingNames();
  if (clashing.length > 0) return runJobs(file, round, helpersFile, naming, [...reserved, ...clashing]);
  effects.findings.push(...clashesAmong(outputs));
  const { code: inline, shared, imports } = helpers.finish(outputs.map(({ fragment }) => fragment));
  effects.imports.push(...imports);
  const code =
    inline &&
    new Importer(new JobSite(file.helpers(), round.viewOf(file), round, effects, helpers)).withTypesImported(
      inline,
      "module",
    );
  effects.findings.push(...importsIntoCommonJs(file, effects.imports));
  const own =
    code === ""
      ? undefined
      : attempt(
          (finding) => effects.findings.push(finding),
          () => asOutput(file.helpers(), code, helpers.askers),
        );
  const all = own ? [...outputs, own] : outputs;
  const fresh = all.map(({ fragment }) => fragment);
  // The checker printed some types by names that the last round imported, so keep those imports.
  const isMissing = ({ local }: ImportBinding): boolean =>
    ![...importsOf(file.blank), ...effects.imports].some((other) => other.local === local) && refersTo(fresh, local);
  for (const { name, local, from } of importsOf(round.viewOf(file).syntax).filter(isMissing))
    effects.imports.push({ name, local, from, isType: true });
  // Drop the imports that no region uses. They may have been requested only for an emitted file.
  const isUnused = ({ local, file: found }: ImportBinding): boolean =>
    (found !== undefined || effects.emissions.length > 0) && !refersTo(fresh, local);
  const wanted = effects.imports.filter((binding) => binding.isDropped || !isUnused(binding));
  return {
    ...effects,
    file,
    imports: [
      ...wanted,
      ...droppedImports(
        file,
        wanted.filter(({ isDropped }) => !isDropped),
        fresh,
      ),
    ],
    outputs: all,
    sharedHelpers: shared,
  };
}

function runJob(site: JobSite): Output[] {
  const { job } = site;
  assertFieldsDeclared(site);
  const beside: Item[] = [];
  const isProjectWide = site.view.file.role === "project-wide";
  if (job.generator.definition.scope === "project" && !isProjectWide)
    throw new Problem({
      code: "misplaced-region",
      message: `${job.generator.name} runs once for the whole project, and fills no region.`,
      remedy: "Remove the markers.",
    });
  const { emissions } = site.effects;
  const [earlier, known] = [emissions.length, site.effects.findings.length];
  const code = invoke(site, createContext(site, beside));
  emissions.push(...emissions.splice(earlier).map((emission) => completeEmission(emission, site)));
  const mayGiveNothing =
    isProjectWide ||
    emissions.length > earlier ||
    site.effects.findings.slice(known).some(({ severity }) => severity !== "warning");
  const members = toMembers(site, code === undefined && mayGiveNothing ? "" : code);
  if (isProjectWide && members.length === 0) return [];
  if (isProjectWide)
    throw new Problem({
      code: "bad-output",
      message: `${job.generator.name} returned code, and has no region to put it in.`,
      remedy: "Pass it to emitFile.",
    });
  const main = { slot: job.main, container: job.container };
  if (job.main.placement !== "class") return [toOutput(job, main, [...beside, ...members], site)];
  const outputs = [toOutput(job, main, members, site)];
  if (beside.length === 0) return outputs;
  if (job.companion) return [...outputs, toOutput(job, job.companion, beside, site)];
  throw new Problem({
    code: "wrong-target",
    message: `${job.generator.name} needs a region beside this class, which stands in the middle of an expression.`,
    remedy: "Declare the class in a statement of its own.",
  });
}

function warnIfEmpty(site: JobSite, outputs: readonly Output[]): void {
  const { generator, target } = site.job;
  if ([...site.view.file.findings, ...site.effects.findings].some(isError)) return;
  if (!target || !kindsWrittenBy(generator.definition) || outputs.some(({ fragment }) => fragment.code.trim() !== ""))
    return;
  site.report({
    severity: "warning",
    code: "idle-tag",
    message: `${generator.name} generates nothing for ${targetName(target) ?? "this"}: no field is selected, or all that it would write is there already.`,
    remedy: `See "ts-geci list ${generator.name}" for the options that select what it writes, or remove the tag and its region.`,
  });
}

function invoke({ job }: JobSite, context: Context): unknown {
  try {
    return job.generator.definition.generate(context as Context<never>);
  } catch (error) {
    if (error instanceof Problem) throw error;
    throw new Problem({
      code: "generator-crash",
      message: `The generator ${job.generator.name} threw in region "${job.id}": ${messageOf(error)}`,
      remedy: "This is a fault in the generator, or in a function passed to it as an option.",
      stack: isBuiltIn(job.generator.definition) ? stackOf(error) : framesOf(error),
    });
  }
}
