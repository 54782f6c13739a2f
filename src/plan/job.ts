import type { ts } from "#compiler";
import type { Project } from "../project/tsconfig.js";
import type { Fragment } from "../regions/fragment.js";
import { HELPERS_ID } from "../regions/markers.js";
import type { Slot } from "../regions/slots.js";
import { isError, type Finding } from "../report/diagnostic.js";
import type { SourceText } from "../source/read.js";
import type { Span } from "../syntax/edits.js";
import type { Style } from "../syntax/style.js";
import type { Doubt } from "./idle-tags.js";
import type { Settings } from "./options.js";
import type { Registered, Registry } from "./registry.js";

/** One generator to run for one region. Its nodes are in the blank file. */
export interface Job {
  readonly id: string;
  readonly generator: Registered;
  /** The job that this one is a part of. */
  readonly whole?: Job;
  /** A declaration, or the local name of an import. */
  readonly target: ts.Node | undefined;
  /** The class, module or block that the main region stands in. */
  readonly container: ts.Node;
  /** The marker or tag that asks for it. */
  readonly offset: number;
  readonly settings: Settings;
  readonly main: Slot;
  /** A new one is only created if it gets code. */
  readonly companion: { readonly slot: Slot; readonly container: ts.Node } | undefined;
}

/** A file with regions or tags, and the work that they ask for. */
export interface MarkedFile {
  /** Set where it has no markers: it is emitted whole, or is only the place where a project-wide generator runs. */
  readonly role?: "emitted" | "stand-in" | undefined;
  readonly source: SourceText;
  /** Every region's body is spaces. */
  readonly blank: ts.SourceFile;
  readonly style: () => Style;
  readonly project: Project;
  readonly registry: Registry;
  readonly jobs: readonly Job[];
  /** The place for the functions that its generated code shares. */
  readonly helpers: () => Job;
  /** What each existing region holds now. */
  readonly oldCode: ReadonlyMap<Slot, () => Fragment>;
  /** Merge conflicts among the imports that only regions use. They go when the file is written. */
  readonly conflicts?: readonly Span[];
  /** Throws a Problem if a region encloses code of the user's. It parses them, so it waits until one differs. */
  readonly assertRegionsWhole: () => void;
  readonly findings: readonly Finding[];
  readonly doubts: readonly Doubt[];
}

/** Whether it has a job, a region of its own, or an error that is about one. */
export const hasRegions = ({ jobs, oldCode, findings }: MarkedFile): boolean =>
  jobs.length > 0 ||
  [...oldCode.keys()].some(({ region }) => region && region.generator !== HELPERS_ID) ||
  findings.some(isError);
