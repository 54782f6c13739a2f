// Decides which results of an earlier run are kept, because nothing that they read has changed.
import { View } from "../generate/file-view.js";
import type { Generated } from "../generate/index.js";
import { Round, type KeptFiles } from "../generate/round.js";
import type { ResultRecord } from "../incremental/memory.js";
import { NO_PROJECT } from "../plan/index.js";
import type { MarkedFile } from "../plan/job.js";
import { wholeFile } from "../plan/whole-files.js";
import type { Project } from "../project/tsconfig.js";
import { attempt } from "../report/diagnostic.js";
import { reachableFrom } from "../support/cycles.js";
import { addTo, getOrCompute, once } from "../support/once.js";
import { detectStyle } from "../syntax/style.js";
import { parse } from "../syntax/tree.js";
import type { Pass } from "./pass.js";

/** Code that a preview generated but did not write. The next preview need not generate it again. */
export interface Unwritten {
  readonly generated: Generated;
  readonly view: View;
  /** Undefined for an emitted file and for the helpers file. */
  readonly record?: ResultRecord | undefined;
}

export interface Kept {
  readonly path: string;
  readonly project: Project;
  readonly record: ResultRecord;
  readonly unwritten?: Unwritten | undefined;
}

const ignore = (): void => undefined;

export const isValidIn = (round: Round, { record, project }: Kept): boolean =>
  attempt(ignore, () => round.answers.digestOf(record.reads, project)) === record.answers;

/** The files among `paths` whose recorded reads still have the same answers. */
export function keptAmong(paths: readonly string[], pass: Pass): Kept[] {
  const { memory, disk, unwritten: earlier } = pass.workspace;
  const { focus } = pass.request;
  const unwritten = earlier.filter(({ view }) => (disk.textOf(view.path) ?? "") === view.file.source.text);
  const unwrittenAt = new Map(unwritten.map((result) => [result.view.path, result]));
  const recorded = paths.flatMap((path): Kept[] => {
    const record = unwrittenAt.get(path)?.record ?? memory?.records.get(path);
    const isFocus = path === focus || record?.emits.some(([emitted]) => emitted === focus);
    const project = record && !isFocus && attempt(ignore, () => pass.projectOf(path));
    return project ? [{ path, project, record, unwritten: unwrittenAt.get(path) }] : [];
  });
  const round = new Round(
    unwritten.map(({ view }) => view),
    pass.sources,
    keptFilesOf(recorded, pass),
  );
  return recorded.filter((kept) => isValidIn(round, kept));
}

/** Exposes the kept files to the rounds. A kept file is planned only if a generator looks at it. */
export function keptFilesOf(kept: readonly Kept[], pass: Pass): KeptFiles {
  const { root, disk, files, planner } = pass.workspace;
  const onDisk = kept.filter(({ unwritten }) => !unwritten);
  const emittedFile = (path: string, name: string): MarkedFile | undefined => {
    const [generator, source] = [planner.registry.get(name), attempt(ignore, () => files.source(root, path))];
    const project = attempt(ignore, () => pass.projectOf(path)) ?? NO_PROJECT;
    const style = once(() => detectStyle(parse(path, source?.text ?? "")));
    const parts = source && { source, project, blank: parse(path, ""), registry: planner.registry, style };
    return parts && generator && wholeFile(parts, generator, "emitted");
  };
  const plans = once(
    () =>
      new Map(
        onDisk.flatMap(({ path, record }) => [
          [disk.realPath(path), () => pass.plan(path).file] as const,
          ...record.emits.map(([emitted, name]) => [disk.realPath(emitted), () => emittedFile(emitted, name)] as const),
        ]),
      ),
  );
  const views = new Map<string, View | undefined>();
  return {
    members: onDisk.filter(({ path }) => disk.hasFile(path)),
    emitted: onDisk.flatMap(({ record }) => record.emits.map(([path]) => path)),
    viewAt: (path) =>
      getOrCompute(views, path, () => {
        const file = onDisk.length > 0 ? plans().get(disk.realPath(path))?.() : undefined;
        return file && View.ofSaved(file, disk.documentAt(file.source.path));
      }),
  };
}

/**
 * The kept results that are in a dependency cycle with a new result. Old code in such a cycle could keep itself alive,
 * so the whole cycle has to be regenerated from empty regions.
 */
export function inCycleWith(fresh: readonly Generated[], kept: readonly Kept[], round: Round): Kept[] {
  const { realPath } = round.disk;
  const filesOf = (path: string, emitted: readonly string[]): string[] => [path, ...emitted].map(realPath);
  const freshFiles = new Set(
    fresh.flatMap(({ file, emissions }) =>
      filesOf(
        file.source.path,
        emissions.map(({ path }) => path),
      ),
    ),
  );
  const makers = new Map(
    kept.flatMap((one) =>
      filesOf(
        one.path,
        one.record.emits.map(([path]) => path),
      ).map((path) => [path, one] as const),
    ),
  );
  const filesBehind = (reads: Iterable<string>, project: Project): string[] =>
    [...round.answers.filesBehind(reads, project)].filter((path) => !path.includes("/node_modules/")).map(realPath);
  const readers = new Map<Kept | "fresh", Kept[]>();
  const read = fresh.flatMap(({ reads, file }) =>
    filesBehind(reads, file.project).flatMap((path) => makers.get(path) ?? []),
  );
  reachableFrom(read, (reader) => {
    const paths = filesBehind(reader.record.reads, reader.project);
    const others = paths.flatMap((path) => makers.get(path) ?? []);
    for (const other of paths.some((path) => freshFiles.has(path)) ? ["fresh" as const, ...others] : others)
      addTo(readers, other, reader);
    return others;
  });
  return [...reachableFrom(readers.get("fresh") ?? [], (one) => readers.get(one) ?? [])];
}
