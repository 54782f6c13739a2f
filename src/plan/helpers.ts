// Plans where helper functions go: into a region of each file, or into one file for the whole project.
import { ts } from "#compiler";
import { declaredOptions } from "../kit/options.js";
import { blockAt } from "../languages/components.js";
import { languageOf } from "../languages/index.js";
import { endMarker, startMarker, type Spelling } from "../regions/marker-lines.js";
import { HELPERS_ID, type Region } from "../regions/markers.js";
import { blocksIn, marginOf } from "../regions/script-blocks.js";
import { slotAtEndOfBlock, slotAtEndOfFile, type Slot } from "../regions/slots.js";
import { Problem } from "../report/diagnostic.js";
import type { SourceText } from "../source/read.js";
import { referencesTo } from "../syntax/bindings.js";
import { importsOf, type ImportBinding } from "../syntax/imports.js";
import { containerAt, parse } from "../syntax/tree.js";
import type { Job } from "./job.js";

/** The name under which a file imports the project's helpers. A number is appended if the name is taken. */
export const NAMESPACE = "geci";

/** Whether this is the import of the project's helpers file, as the engine writes it. */
export const isHelpersImport = ({ name, local }: ImportBinding): boolean =>
  name === "*" && local.replace(/(?<!\d)\d+$/, "") === NAMESPACE;

/** Whether a file has the helpers import and nothing that uses it, as when its last region was deleted. */
export function hasIdleImport({ path, text }: SourceText): boolean {
  // A prefilter, so that other files are not parsed.
  if (!text.includes(`as ${NAMESPACE}`)) return false;
  const file = parse(path, text);
  const mayBeInMarkup = (local: string): boolean => languageOf(path).kind === "component" && text.includes(`${local}.`);
  return importsOf(file)
    .filter(isHelpersImport)
    .some(({ local }) => referencesTo(local, file).length === 0 && !mayBeInMarkup(local));
}

export const isHelpers = ({ generator }: Region): boolean => generator === HELPERS_ID;

/** Whether this is the region of the project's helpers file. Only a run whose config names that file may change it. */
export const isShared = (region: Region): boolean =>
  isHelpers(region) && region.open.attributes.some(({ name }) => name === "shared");

const SHARED = {
  shared: "true",
  desc: "What the code that ts-geci generates has in common. Commit it; do not edit it.",
};

interface HelpersPlace {
  readonly text: string;
  /** The offsets of the file's jobs. */
  readonly users: readonly number[];
  readonly isForProject: boolean;
}

/** A pseudo job for the helpers region, so that its code is compared, checked and reported like any other region's. */
export function helpersJob(
  blank: ts.SourceFile,
  slots: ReadonlyMap<Region, Slot>,
  markers: Spelling,
  { text, users, isForProject }: HelpersPlace,
): Job {
  const [region, second] = [...slots.keys()].filter(isHelpers);
  if (second)
    throw new Problem({
      code: "duplicate-region",
      message: `This file already has a region "${HELPERS_ID}".`,
      remedy: "Remove one.",
      at: second.open.offset,
    });
  if (region && !ts.isSourceFile(containerAt(blank, region.open.offset)))
    throw new Problem({
      code: "misplaced-region",
      message: "The helpers have to stand at the top level of their file.",
      remedy: "Move the region there, or remove it.",
      at: region.open.offset,
    });
  const blocks = blocksIn(blank.fileName, text) ?? [];
  const needing = users.map((user) => blockAt(blocks, user));
  const block = needing.find((other) => other?.isModule) ?? needing[0];
  if (region && block?.isModule && blockAt(blocks, region.start) !== block)
    throw new Problem({
      code: "misplaced-region",
      message: "The regions of this component's other script cannot reach these helpers.",
      remedy: "Move the region to that script, or remove it.",
      at: region.open.offset,
    });
  const pair = { open: startMarker(markers, HELPERS_ID, isForProject ? SHARED : {}), close: endMarker(markers) };
  const definition = { name: HELPERS_ID, generate: () => "" };
  return {
    id: HELPERS_ID,
    generator: { name: HELPERS_ID, definition, declarations: declaredOptions(), settings: new Map() },
    target: undefined,
    container: blank,
    offset: region?.open.offset ?? users[0] ?? 0,
    settings: new Map(),
    companion: undefined,
    main:
      (region && slots.get(region)) ??
      (block ? slotAtEndOfBlock(text, block.end, marginOf(text, block), pair) : slotAtEndOfFile(blank.text, pair)),
  };
}

/** The helpers file is written separately from the sources, so any other region in it would never be filled. */
export const markedInHelpersFile = (at: number): Problem =>
  new Problem({
    code: "misplaced-region",
    message: "The project's helpers file cannot hold other generated code.",
    remedy: "Move the marked code into a file of its own.",
    at,
  });
