// The project's helpers file over a run: opened before it, and cleared afterwards of what no file uses any more.
import path from "node:path";
import type { Generated } from "../generate/index.js";
import { membersOf } from "../generate/helpers/file-helpers.js";
import { NO_HELPERS, ProjectHelpers } from "../generate/helpers/project-helpers.js";
import { planHelpersFile } from "../plan/index.js";
import type { MarkedFile } from "../plan/job.js";
import { closureOf, declarationsIn } from "../regions/declarations.js";
import { applyEdits } from "../regions/edits.js";
import { lineBreakAt } from "../regions/lines.js";
import { HELPERS_ID, scanRegions } from "../regions/markers.js";
import { attempt, Problem } from "../report/diagnostic.js";
import type { Change } from "../report/result.js";
import { encode } from "../source/encoding.js";
import { findSources, isSourceName } from "../source/find.js";
import { ancestors, realPath, relativePath, resolvePath, statOf } from "../source/paths.js";
import { missingSource } from "../source/read.js";
import { replaceFile } from "../source/write.js";
import { withChecksums } from "../verify/checksums.js";
import type { Pass } from "./pass.js";
import type { Written } from "./write.js";

/** `false` where the config names a file that cannot be it. `model` is a file whose style a new one takes. */
export function openHelpersFile(
  { workspace, findings }: Pass,
  model: MarkedFile | undefined,
): ProjectHelpers | undefined | false {
  const { root, config, files, planner } = workspace;
  if (config.helpers === undefined) return undefined;
  const file = resolvePath(root, config.helpers);
  const refuse = (cause: string): Problem =>
    new Problem({
      code: "bad-config",
      message: `The setting "helpers" names "${config.helpers}", which ${cause}.`,
      remedy: 'Name a TypeScript file under the root that is not there yet, such as "src/geci-helpers.ts".',
    });
  const opened = attempt(findings.on(), () => {
    const nearest = ancestors(file).find((above) => statOf(above)) ?? file;
    if (!ancestors(realPath(nearest)).includes(realPath(root))) throw refuse("lies outside the root");
    if (!isSourceName(file) || file.endsWith("x") || statOf(file)?.isDirectory())
      throw refuse("is not a TypeScript file");
    const source = statOf(file) ? files.source(root, file) : missingSource(root, file);
    const planned = planHelpersFile(source, planner, findings.on(source), model);
    if (!planned && !findings.hasError(source)) throw refuse("is a file of yours");
    return planned && new ProjectHelpers(planned);
  });
  return opened ?? false;
}

/**
 * No lock spans two files. So a run looks again once it has written: at whether the helpers that its files need are
 * still there, and at whether one that it took away has found a user meanwhile.
 */
export function tidyHelpersFile(
  { file }: ProjectHelpers,
  users: readonly Generated[],
  written: Written,
  pass: Pass,
): Written {
  const { workspace, request, findings } = pass;
  const { source } = file;
  const change = written.changes.find((other) => other.path === source.name);
  if (findings.hasError(source) || written.overtaken.length > 0) return written;
  const text = change?.after ?? source.text;
  const again = { ...written, overtaken: [source] };
  if (request.write && (workspace.files.text(source.path) ?? "") !== text) return again;

  const [region] = scanRegions(source.path, text, (name) => name === HELPERS_ID).regions;
  if (!region || request.only?.length) return written;
  const { declarations } = declarationsIn(text.slice(region.start, region.end));
  const needed = users.flatMap(({ sharedHelpers }) => sharedHelpers.map(({ name }) => name));
  const unusedBeside = (names: readonly string[]): string[] => {
    const used = closureOf(names, (name) => declarations.get(name));
    return [...declarations.keys()].filter((name) => !used.has(name));
  };
  if (unusedBeside(needed).length === 0) return written;
  const inUse = (): string[] => [
    ...needed,
    ...namesInUse(source.path, written.changes, pass, [...declarations.keys()]),
  ];
  const unused = unusedBeside(inUse());
  if (unused.length === 0) return written;

  const lineBreak = lineBreakAt(text, region.open.offset);
  const body = text.slice(region.start, region.end);
  const kept = [...declarations.values()]
    .filter(({ name }) => !unused.includes(name))
    .map(({ start, end }) => body.slice(start, end));
  const code = (kept.join(lineBreak + lineBreak) || NO_HELPERS) + lineBreak;
  const after = withChecksums(
    source.path,
    applyEdits(text, [{ ...region, text: code }]),
    file.registry,
    workspace.config.checksum === true,
  );
  const [oldBytes, newBytes] = [text, after].map((version) => encode(version, source.encoding)) as [Buffer, Buffer];
  const isDone = attempt(findings.on(source), () => {
    if (!request.write) return true;
    if (!replaceFile(source.path, oldBytes, newBytes)) return false;
    if (unusedBeside(inUse()).length === unused.length) return true;
    replaceFile(source.path, newBytes, oldBytes);
    return false;
  });
  if (isDone !== true) return isDone === false ? again : written;
  const pruned = {
    path: source.name,
    regions: [{ id: HELPERS_ID, line: 1 }],
    before: source.text,
    after,
    written: request.write,
  };
  return { ...written, changes: [...written.changes.filter((other) => other !== change), pruned] };
}

/** What any file under the root, or among the sources, takes from the helpers file. */
function namesInUse(
  helpers: string,
  changes: readonly Change[],
  { workspace }: Pass,
  all: readonly string[],
): string[] {
  const { root, files } = workspace;
  const unwritten = new Map(changes.filter(({ written }) => !written).map((change) => [change.path, change.after]));
  const name = path.posix.parse(helpers).name.replace(/[^\w-]/g, "\\$&");
  const link = new RegExp(
    String.raw`(?:\b(?:import|export)\b([^;"'\x60]*?)\bfrom|\b(?:import|require)\s*\()\s*["'](?:[^"']*/)?${name}(?:\.[mc]?[jt]s)?["']`,
    "g",
  );
  const paths = new Set([
    ...findSources(root, [], [], () => undefined).paths,
    ...workspace.find(() => undefined).paths,
  ]);
  return [...paths].flatMap((file) => {
    const text = unwritten.get(relativePath(root, file)) ?? files.text(file) ?? "";
    return [...(text.includes(path.posix.parse(helpers).name) ? text.matchAll(link) : [])].flatMap(
      ([, clause = ""]) => {
        const namespace = /\*\s*as\s+([\w$]+)/.exec(clause)?.[1];
        if (namespace !== undefined) return membersOf(namespace, text);
        return clause.includes("{") ? clause.split(/[^\w$]+/) : all;
      },
    );
  });
}
