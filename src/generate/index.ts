import type { Context } from "../kit/generator.js";
import type { MarkedFile } from "../plan/job.js";
import type { Compilations } from "../project/compilations.js";
import { specifierBetween } from "../project/specifiers.js";
import { attempt, messageOf, Problem, stackOf, type Finding } from "../report/diagnostic.js";
import { once } from "../support/once.js";
import type { Declaration } from "../regions/declarations.js";
import { FileHelpers } from "./helpers/file-helpers.js";
import type { ProjectHelpers } from "./helpers/project-helpers.js";
import { createContext } from "./context.js";
import { View } from "./file-view.js";
import { assertFieldsDeclared, importsIntoCommonJs } from "./javascript.js";
import { asOutput, clashesAmong, toMembers, toOutput, type Item, type Output } from "./members.js";
import { JobSite, type Effects } from "./model-site.js";
import { Round } from "./round.js";

const MAX_ROUNDS = 10;

/** One file's fresh code. */
export interface Generated extends Effects {
  readonly file: MarkedFile;
  readonly outputs: readonly Output[];
  /** What it uses of the project's helpers file. */
  readonly sharedHelpers: readonly Declaration[];
  /** The result may change when another file does. */
  readonly readsOtherFiles: boolean;
}

export interface Settled {
  readonly generated: readonly Generated[];
  /** Every file with its fresh code in it. */
  readonly round: Round;
  readonly tagsUsed: ReadonlySet<string>;
}

interface Surroundings {
  readonly compilations: Compilations;
  /** Marked files that are not generated again. */
  readonly fixed: readonly View[];
  readonly helpersFile: ProjectHelpers | undefined;
  readonly finalText: (generated: Generated) => string;
  readonly onProgress: (done: number, total: number) => void;
}

/**
 * Runs every job, first with all regions empty and then with the last round's output in them, until nothing changes.
 * So a generator sees what the others write, and nothing depends on old content or on the order of the jobs. Errors
 * count only in a file's last round: before that, they may be about code that is yet to be generated.
 */
export function generateAll(
  files: readonly MarkedFile[],
  { compilations, fixed, helpersFile, finalText, onProgress }: Surroundings,
): Omit<Settled, "tagsUsed"> {
  const latest = new Map<MarkedFile, Generated>();
  let round = new Round(
    new Map([...fixed, ...files.map((file) => new View(file))].map((view) => [view.file, view])),
    compilations,
  );
  let pending = files;
  let shared = files.length === 0 ? helpersFile?.generate([]) : undefined;
  for (let count = 0; pending.length > 0; count++) {
    const views = new Map(round.views);
    const changed = new Set<MarkedFile>();
    for (const [index, file] of pending.entries()) {
      const generated = generateFile(file, round, helpersFile);
      const view = draftView(generated);
      view.finalText = once(() => finalText(generated));
      latest.set(file, generated);
      if (count === 0 || view.text !== round.viewOf(file).text) {
        changed.add(file);
        views.set(file, view);
      }
      onProgress(index + 1, pending.length);
    }
    if (count === MAX_ROUNDS) for (const file of changed) latest.get(file)?.findings.push(unsettled(file));
    if (count === MAX_ROUNDS || changed.size === 0) break;
    shared = helpersFile?.generate([...latest.values()]);
    if (shared) views.set(shared.file, draftView(shared));
    round = round.next(views);
    pending = files.filter((file) => latest.get(file)?.readsOtherFiles || (changed.has(file) && file.jobs.length > 1));
  }
  return { generated: [...(shared ? [shared] : []), ...latest.values()], round };
}

export const tagsUsedBy = (generated: readonly Generated[]): Set<string> =>
  new Set(generated.flatMap(({ tagsUsed }) => [...tagsUsed]));

function draftView({ file, outputs, imports }: Generated): View {
  const bodies = new Map([...file.oldCode.keys()].map((slot) => [slot, ""]));
  for (const { slot, fragment } of outputs) bodies.set(slot, fragment.code);
  return new View(file, bodies, imports);
}

const unsettled = ({ jobs }: MarkedFile): Finding => ({
  code: "limit",
  message: `The generated code of this file still changes after ${MAX_ROUNDS} rounds: generators keep feeding each other.`,
  remedy: "Give one of them a filter that leaves out what the other generates.",
  at: jobs[0]?.offset,
});

/** `reserved` are names that no helper may have. */
function generateFile(
  file: MarkedFile,
  round: Round,
  helpersFile: ProjectHelpers | undefined,
  reserved: readonly string[] = [],
): Generated {
  const effects: Effects = {
    findings: [],
    imports: [],
    typeChecked: false,
    usesChecker: false,
    filesRead: new Set(),
    tagsUsed: new Set(),
  };
  const helpers = new FileHelpers(
    file,
    () =>
      helpersFile?.canBeImportedBy(file)
        ? specifierBetween(file.source.path, helpersFile.file.source.path, file.project, round.compilations)
        : undefined,
    (name) => reserved.includes(name) || effects.imports.some(({ local }) => local === name),
  );
  const outputs = file.jobs.flatMap((job) => {
    const site = new JobSite(job, round.viewOf(file), round, effects, helpers);
    return (
      attempt(
        (finding) => site.report(finding),
        () => runJob(site),
      ) ?? []
    );
  });
  const contested = helpers.contested();
  if (contested.length > 0) return generateFile(file, round, helpersFile, [...reserved, ...contested]);
  effects.findings.push(...clashesAmong(outputs));
  const { code, shared, imports } = helpers.finish(outputs.map(({ fragment }) => fragment));
  effects.imports.push(...imports);
  effects.findings.push(...importsIntoCommonJs(file, effects.imports));
  const own =
    code === ""
      ? undefined
      : attempt(
          (finding) => effects.findings.push(finding),
          () => asOutput(file.helpers(), code),
        );
  return {
    ...effects,
    file,
    outputs: own ? [...outputs, own] : outputs,
    sharedHelpers: shared,
    readsOtherFiles: effects.usesChecker || effects.filesRead.size > 0,
  };
}

function runJob(site: JobSite): Output[] {
  const { job } = site;
  assertFieldsDeclared(site);
  const beside: Item[] = [];
  const members = toMembers(job, invoke(site, createContext(site, beside)));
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

function invoke({ job }: JobSite, context: Context): unknown {
  try {
    return job.generator.definition.generate(context as Context<never>);
  } catch (error) {
    if (error instanceof Problem) throw error;
    throw new Problem({
      code: "generator-crash",
      message: `The generator ${job.generator.name} threw in region "${job.id}": ${messageOf(error)}`,
      remedy: "This is a fault in the generator, or in a function passed to it as an option.",
      stack: stackOf(error),
    });
  }
}
