import { isDeepStrictEqual } from "node:util";
import { keyOf } from "../incremental/reads.js";
import type { MarkedFile } from "../plan/job.js";
import { addressOf } from "../project/index/statements.js";
import type { Finding } from "../report/diagnostic.js";
import type { Declaration } from "../syntax/declarations.js";
import { draftView, type FinalText } from "./drafts.js";
import { View } from "./file-view.js";
import type { ProjectHelpers } from "./helpers/project-helpers.js";
import { generateFile } from "./jobs.js";
import type { Output } from "./members.js";
import type { JobEffects } from "./model-site.js";
import { EmittedFiles, type Emitted } from "./project/emitted-files.js";
import type { Sources } from "./project/sources.js";
import { Round, type KeptFiles } from "./round.js";

const MAX_ROUNDS = 10;

/** The newly generated code of one file. */
export interface Generated extends JobEffects {
  readonly file: MarkedFile;
  readonly outputs: readonly Output[];
  /** The declarations that the file uses from the project's helpers file. */
  readonly sharedHelpers: readonly Declaration[];
}

/** The outcome of the rounds. */
export interface Rounds {
  readonly generated: readonly Generated[];
  readonly emitted: readonly Emitted[];
  /** The last round, in which every file has its new code. */
  readonly round: Round;
  /** The emitted files that cannot have a header comment, as listed by the previous run. */
  readonly ledger: EmittedFiles["ledger"];
}

export interface Settled extends Omit<Rounds, "emitted"> {
  readonly tagsUsed: ReadonlySet<string>;
}

interface RoundInputs {
  readonly sources: Sources;
  readonly kept: KeptFiles;
  /** Marked files whose code an earlier preview generated but did not write. They are not generated again. */
  readonly unwritten: readonly { readonly generated: Generated; readonly view: View }[];
  readonly helpersFile: ProjectHelpers | undefined;
  readonly finalText: FinalText;
  readonly onProgress: (done: number, total: number) => void;
}

/**
 * Runs every job with all regions empty, then again whenever the last round's output has changed what the job read. So
 * a generator sees what the others write, and nothing depends on old output or on the order of the jobs. Only the
 * errors of a file's last round count, since earlier errors may be about code that was not generated yet.
 */
export function generateAll(files: readonly MarkedFile[], inputs: RoundInputs): Rounds {
  const { sources, kept, unwritten, helpersFile, finalText, onProgress } = inputs;
  const latest = new Map<MarkedFile, Generated>();
  const answered = new Map<MarkedFile, string>();
  const needBodies = new Set<MarkedFile>();
  const emittedFiles = new EmittedFiles(sources);
  const all = (): Generated[] => [...unwritten.map(({ generated }) => generated), ...latest.values()];
  const answersIn = (round: Round, file: MarkedFile): string =>
    round.answers.digestOf(readsOfRound(latest.get(file) as Generated), file.project);
  const views = new Map([...unwritten.map(({ view }) => view), ...files.map((file) => new View(file))].map(byFile));
  let emitted: Emitted[] = [];
  const emit = (): void => {
    for (const { file } of emitted) views.delete(file);
    emitted = emittedFiles.of(all());
    // If an emitted file may not be overwritten, other generators see it as it is on disk.
    for (const result of emitted)
      if (result.findings.length === 0) views.set(result.file, draftView(result, { finalText }));
  };
  emit();
  let round = new Round([...views.values()], sources, kept);
  let pending = files;
  let shared = files.length === 0 ? helpersFile?.generate(all()) : undefined;
  if (shared) round = round.next(views.set(shared.file, draftView(shared)).values());
  for (let count = 0; pending.length > 0; count++) {
    const results = new Map<MarkedFile, Generated>();
    round.programs.want(pending.map(({ source }) => source.path));
    // A job whose program lacked a file or a function body runs again, after all jobs have said what they lack.
    for (let left = pending; left.length > 0; left = left.filter((file) => results.get(file)?.isIncomplete)) {
      round = round.withBodiesOf(needBodies);
      round.programs.restart();
      for (const file of left) {
        const generated = generateFile(file, round, helpersFile);
        results.set(file, generated);
        for (const other of generated.bodiesWanted) needBodies.add(other);
        round.programs.release();
        onProgress(results.size, pending.length);
      }
    }
    const changed = [...results.values()].filter(
      (generated) => !isDeepStrictEqual(textsOf(generated), textsOf(latest.get(generated.file))),
    );
    for (const [file, generated] of results) {
      latest.set(file, generated);
      if (!generated.lacksBodies) answered.set(file, answersIn(round, file));
    }
    for (const generated of changed) {
      const { file } = generated;
      views.set(file, draftView(generated, { finalText, omitsBodies: !file.role, previous: views.get(file) }));
    }
    if (count === MAX_ROUNDS) for (const { file, findings } of changed) findings.push(unsettled(file));
    if (count === MAX_ROUNDS || changed.length === 0) break;
    shared = helpersFile?.generate(all());
    if (shared) views.set(shared.file, draftView(shared));
    emit();
    round = round.next(views.values()).withBodiesOf(needBodies);
    pending = files.filter((file) => latest.get(file)?.lacksBodies || answersIn(round, file) !== answered.get(file));
  }
  round.programs.want(emitted.map(({ file }) => file.source.path));
  round.programs.restart();
  return { generated: [...(shared ? [shared] : []), ...latest.values()], emitted, round, ledger: emittedFiles.ledger };
}

const byFile = (view: View): [MarkedFile, View] => [view.file, view];

/** The names of the top-level declarations that a file's jobs are for. */
export const targetsOf = ({ jobs }: MarkedFile): string[] =>
  jobs.flatMap(({ target, container }) => [target ?? container, container].map((node) => addressOf(node)[1]));

/** The reads to check between rounds. A file's only job cannot see generated code unless it reads other files. */
function readsOfRound({ file, reads, readsOtherFiles, namesInScope }: Generated): Iterable<string> {
  if (file.jobs.length < 2 && !readsOtherFiles) return [];
  return [...reads, keyOf(["scope", file.source.path, [...new Set([...targetsOf(file), ...namesInScope])]])];
}

/** The parts of a result that the next round can see. */
const textsOf = (generated: Generated | undefined): unknown =>
  generated && [
    generated.outputs.map(({ slot, fragment }) => [slot.start, fragment.code]),
    generated.imports.filter(({ staysInDrafts }) => !staysInDrafts),
    generated.emissions.map(({ path, text }) => [path, text]),
  ];

const unsettled = ({ jobs }: MarkedFile): Finding => ({
  code: "limit",
  message: `The generated code of this file still changes after ${MAX_ROUNDS} rounds: generators keep feeding each other.`,
  remedy: "Give one of them a filter that leaves out what the other generates.",
  at: jobs[0]?.offset,
});
