import type { Context } from "../kit/generator.js";
import type { MarkedFile } from "../plan/job.js";
import type { Compilations } from "../project/compilations.js";
import { specifierBetween } from "../project/specifiers.js";
import { attempt, messageOf, Problem, stackOf, type Finding } from "../report/diagnostic.js";
import { once } from "../support/once.js";
import type { Declaration } from "../syntax/declarations.js";
import type { ImportBinding } from "../syntax/imports.js";
import { createContext } from "./context.js";
import { View } from "./file-view.js";
import { FileHelpers } from "./helpers/file-helpers.js";
import type { ProjectHelpers } from "./helpers/project-helpers.js";
import { droppedImports, pinnedNames, refersTo, upsetAmong } from "./idle-imports.js";
import type { Naming } from "./importer.js";
import { assertFieldsDeclared, importsIntoCommonJs } from "./javascript.js";
import { asOutput, clashesAmong, toMembers, toOutput, type Item, type Output } from "./members.js";
import { JobSite, noEffects, type Effects } from "./model-site.js";
import { completed } from "./project/emit.js";
import { EmittedFiles, type Emitted } from "./project/emitted-files.js";
import type { Sources } from "./project/sources.js";
import { Round } from "./round.js";
import { Seals } from "./sealed.js";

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
  /** The emitted files that bear no header, as the last run listed them. */
  readonly ledger: EmittedFiles["ledger"];
}

interface Surroundings {
  readonly compilations: Compilations;
  /** Marked files that are not generated again. */
  readonly fixed: readonly { readonly generated: Generated; readonly view: View }[];
  readonly sources: Sources;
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
  { compilations, sources, fixed, helpersFile, finalText, onProgress }: Surroundings,
): Omit<Settled, "tagsUsed"> & { readonly emitted: readonly Emitted[] } {
  const latest = new Map<MarkedFile, Generated>();
  const emittedFiles = new EmittedFiles(sources, compilations);
  const emit = (): Emitted[] => emittedFiles.of([...fixed.map(({ generated }) => generated), ...latest.values()]);
  const viewOfEmitted = (result: Emitted): View => {
    const view = draftView(result);
    view.finalText = once(() => finalText(result));
    return view;
  };
  let emitted = emit();
  const first = [
    ...fixed.map(({ view }) => view),
    ...files.map((file) => new View(file)),
    ...emitted.map(viewOfEmitted),
  ];
  // A project-wide generator, and the files that it emits, may be anywhere.
  const breadth = emitted.length === 0 && files.every(({ role }) => !role) ? "lazy" : "whole";
  let round = new Round(new Map(first.map((view) => [view.file, view])), compilations, sources, breadth);
  let pending = files;
  const redone = new Set<MarkedFile>();
  let shared = files.length === 0 ? helpersFile?.generate([]) : undefined;
  for (let count = 0; pending.length > 0; count++) {
    const views = new Map(round.views);
    const changed = new Set<MarkedFile>();
    for (const [index, file] of pending.entries()) {
      const generated = generateFile(file, round, helpersFile);
      const view = draftView(generated);
      view.finalText = once(() => finalText(generated));
      const emitsTheSame = emittedText(latest.get(file)) === emittedText(generated);
      latest.set(file, generated);
      if (count === 0 || !emitsTheSame || view.text !== round.viewOf(file).text) {
        changed.add(file);
        views.set(file, view);
      }
      onProgress(index + 1, pending.length);
    }
    if (count === MAX_ROUNDS) for (const file of changed) latest.get(file)?.findings.push(unsettled(file));
    if (count === MAX_ROUNDS || changed.size === 0) break;
    shared = helpersFile?.generate([...latest.values()]);
    if (shared) views.set(shared.file, draftView(shared));
    for (const { file } of emitted) views.delete(file);
    emitted = emit();
    // A file that may not be replaced stays as it is, also for those who read it.
    for (const result of emitted) if (result.findings.length === 0) views.set(result.file, viewOfEmitted(result));
    round = round.next(views);
    if (emitted.length > 0 || [...latest.values()].some(({ needsWhole }) => needsWhole)) round.programs.widen();
    const seals = new Seals([...latest.values(), ...emitted], round);
    pending = files.filter((file) => {
      const generated = latest.get(file) as Generated;
      const maySeeMore = generated.readsOtherFiles || (changed.has(file) && file.jobs.length > 1);
      if (maySeeMore && (redone.has(file) || !seals.holdFor(generated))) redone.add(file);
      return maySeeMore && redone.has(file);
    });
  }
  return { generated: [...(shared ? [shared] : []), ...latest.values()], emitted, round, ledger: emittedFiles.ledger };
}

const emittedText = (generated: Generated | undefined): string =>
  JSON.stringify(generated?.emissions.map(({ path, text }) => [path, text]));

export const tagsUsedBy = (generated: readonly Generated[]): Set<string> =>
  new Set(generated.flatMap(({ tagsUsed }) => [...tagsUsed]));

function draftView({ file, outputs, imports }: Generated): View {
  const bodies = new Map([...file.oldCode.keys()].map((slot) => [slot, ""]));
  for (const { slot, fragment } of outputs) bodies.set(slot, fragment.code);
  return new View(
    file,
    bodies,
    imports.filter(({ staysInDrafts }) => !staysInDrafts),
  );
}

const unsettled = ({ jobs }: MarkedFile): Finding => ({
  code: "limit",
  message: `The generated code of this file still changes after ${MAX_ROUNDS} rounds: generators keep feeding each other.`,
  remedy: "Give one of them a filter that leaves out what the other generates.",
  at: jobs[0]?.offset,
});

/** Where fresh imports upset old ones, it finds out which of those have to stay, and starts again. */
function generateFile(file: MarkedFile, round: Round, helpersFile: ProjectHelpers | undefined): Generated {
  const free = runJobs(file, round, helpersFile, {});
  if (free.needsWhole && round.programs.widen()) return generateFile(file, round, helpersFile);
  const wanted = free.imports.filter(({ isDropped }) => !isDropped);
  const draft = round.viewOf(file).syntax;
  if (upsetAmong(file, draft, wanted).length === 0) return free;
  const probe = runJobs(file, round, helpersFile, { isProbe: true }).outputs.map(({ fragment }) => fragment);
  const pinned = pinnedNames(file, draft, wanted, probe);
  return pinned.size === 0 ? free : runJobs(file, round, helpersFile, { pinned });
}

/** `reserved` are names that no helper may have. */
function runJobs(
  file: MarkedFile,
  round: Round,
  helpersFile: ProjectHelpers | undefined,
  naming: Naming,
  reserved: readonly string[] = [],
): Generated {
  const effects = noEffects(naming);
  const helpers = new FileHelpers(
    file,
    () =>
      !file.role && helpersFile?.canBeImportedBy(file)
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
  if (contested.length > 0) return runJobs(file, round, helpersFile, naming, [...reserved, ...contested]);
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
  const all = own ? [...outputs, own] : outputs;
  const fresh = all.map(({ fragment }) => fragment);
  // What was asked for may be for an emitted file alone.
  const isSpare = ({ local, file: found }: ImportBinding): boolean =>
    (found !== undefined || effects.emissions.length > 0) && !refersTo(fresh, local);
  const wanted = effects.imports.filter((binding) => binding.isDropped || !isSpare(binding));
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
    readsOtherFiles: effects.usesChecker || effects.filesRead.size + effects.queries.length > 0,
  };
}

function runJob(site: JobSite): Output[] {
  const { job } = site;
  assertFieldsDeclared(site);
  const beside: Item[] = [];
  const isProjectWide = site.view.file.role === "stand-in";
  if (job.generator.definition.scope === "project" && !isProjectWide)
    throw new Problem({
      code: "misplaced-region",
      message: `${job.generator.name} runs once for the whole project, and fills no region.`,
      remedy: "Remove the markers.",
    });
  const { emissions } = site.effects;
  const earlier = emissions.length;
  const code = invoke(site, createContext(site, beside));
  emissions.push(...emissions.splice(earlier).map((emission) => completed(emission, site)));
  const members = toMembers(site, code === undefined && (isProjectWide || emissions.length > earlier) ? "" : code);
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
