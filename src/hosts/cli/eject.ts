import { isShared } from "../../plan/helpers.js";
import { isOptionOf } from "../../plan/known-tags.js";
import { mayBeMarked } from "../../plan/marks.js";
import { isFilled, isTagWord, type Registry } from "../../plan/registry.js";
import { HELPERS_ID, scanRegions } from "../../regions/markers.js";
import type { Tag } from "../../regions/tags.js";
import { unmarked } from "../../regions/unmark.js";
import { attempt, Problem } from "../../report/diagnostic.js";
import type { Findings } from "../../report/findings.js";
import type { Workspace } from "../../run/workspace.js";
import { resolvePath, statOf } from "../../source/paths.js";
import type { SourceText } from "../../source/read.js";
import type { RewriteFlags } from "./flags.js";
import { rewrite } from "./rewrite.js";

export function eject(paths: readonly string[], flags: RewriteFlags): Promise<number> {
  return rewrite("eject", paths, flags, (sources, workspace, findings) => {
    const { registry } = workspace.planner;
    const marked = sources.filter((source) => mayBeMarked(source, registry) && !isHelpersFile(source));
    const texts = ejected(marked, registry, findings);
    const last = unneededHelpersFile(new Set([...texts.keys()].map(({ path }) => path)), workspace);
    return new Map([...texts, ...ejected(last ? [last] : [], registry, findings)]);
  });
}

const isHelpersFile = ({ path, text }: SourceText): boolean =>
  text.includes(HELPERS_ID) && scanRegions(path, text, (name) => name === HELPERS_ID).regions.some(isShared);

const withoutMarks = ({ path, text }: SourceText, registry: Registry): string =>
  unmarked(
    path,
    text,
    (name) => isFilled(registry, name),
    (tag) => isEjected(tag, registry),
  );

/**
 * Whether `eject` removes this tag. Throws a Problem if the tag has an unknown option, which may be the user's prose.
 */
function isEjected({ generator: name, attributes }: Tag, registry: Registry): boolean {
  const generator = registry.get(name);
  const word = attributes.find((attribute) => !generator || !isOptionOf(generator, attribute.name));
  if (!word || !isTagWord(registry, name)) return isTagWord(registry, name);
  throw new Problem({
    code: "unknown-option",
    message: `"${word.name}" is no option of ${name}, and would go with the tag.`,
    remedy: "Move the words that should stay to a line of their own.",
    at: word.offset,
  });
}

function ejected(sources: readonly SourceText[], registry: Registry, findings: Findings): Map<SourceText, string> {
  const texts = new Map<SourceText, string>();
  for (const source of sources) {
    const text = attempt(findings.on(source), () => withoutMarks(source, registry)) ?? source.text;
    if (text !== source.text) texts.set(source, text);
  }
  return texts;
}

/** The project's helpers file, if no marked file will still need it. Once ejected, it can receive no more helpers. */
function unneededHelpersFile(leaving: ReadonlySet<string>, workspace: Workspace): SourceText | undefined {
  const { root, config, files, planner } = workspace;
  const ignore = (): undefined => undefined;
  const read = (path: string): SourceText | undefined => attempt(ignore, () => files.source(root, path));
  const path = config.helpers === undefined ? undefined : resolvePath(root, config.helpers);
  const helpers = path !== undefined && statOf(path) ? read(path) : undefined;
  if (!helpers || !isHelpersFile(helpers)) return undefined;
  const staysMarked = (source: SourceText | undefined): boolean =>
    source !== undefined &&
    mayBeMarked(source, planner.registry) &&
    !isHelpersFile(source) &&
    attempt(ignore, () => withoutMarks(source, planner.registry)) !== source.text;
  return workspace.find(ignore).paths.some((other) => !leaving.has(other) && staysMarked(read(other)))
    ? undefined
    : helpers;
}
