import type { ts } from "#compiler";
import type { Project } from "../project/tsconfig.js";
import type { Fragment } from "../regions/fragment.js";
import { HELPERS_ID } from "../regions/markers.js";
import type { Slot } from "../regions/slots.js";
import { isError, type Finding } from "../report/diagnostic.js";
import type { SourceText } from "../source/read.js";
import type { Span } from "../syntax/edits.js";
import type { Style } from "../syntax/style.js";
import type { IdleTagWarning } from "./idle-tags.js";
import type { OptionSettings } from "./options.js";
import type { Registered, Registry } from "./registry.js";

/** One generator to run for one region. Its nodes are in the blank file. */
export interface Job {
  readonly id: string;
  readonly generator: Registered;
  /** For an included generator, the job of the generator that includes it. */
  readonly whole?: Job;
  /** A declaration, or the local name of an import. */
  readonly target: ts.Node | undefined;
  /** The class, module or block that contains the main region. */
  readonly container: ts.Node;
  /** The offset of the marker or tag that asks for this job. */
  readonly offset: number;
  readonly settings: OptionSettings;
  readonly main: Slot;
  /** The companion region. If it does not exist yet, it is created only when it gets code. */
  readonly companion: { readonly slot: Slot; readonly container: ts.Node } | undefined;
}

/** A file with regions or tags, and the work that they ask for. */
export interface MarkedFile {
  /**
   * Set for a file with no markers: one that is emitted whole, or the virtual file in which a project-wide generator
   * runs.
   */
  readonly role?: "emitted" | "project-wide" | undefined;
  readonly source: SourceText;
  /** The parsed file with each region's body replaced by spaces. */
  readonly blank: ts.SourceFile;
  readonly style: () => Style;
  readonly project: Project;
  readonly registry: Registry;
  readonly jobs: readonly Job[];
  /** The pseudo job for the region that holds the file's helpers. */
  readonly helpers: () => Job;
  /** What each existing region holds now. */
  readonly oldCode: ReadonlyMap<Slot, () => Fragment>;
  /** Merge conflicts among imports that only regions use. They are removed when the file is written. */
  readonly conflicts?: readonly Span[];
  /**
   * Throws a Problem if a region's markers enclose the user's code. It parses every region, so call it only once one is
   * stale.
   */
  readonly assertMarkersValid: () => void;
  readonly findings: readonly Finding[];
  readonly idleTagWarnings: readonly IdleTagWarning[];
}

/** Whether the file has a job, a region other than the helpers region, or an error. */
export const hasRegions = ({ jobs, oldCode, findings }: MarkedFile): boolean =>
  jobs.length > 0 ||
  [...oldCode.keys()].some(({ region }) => region && region.generator !== HELPERS_ID) ||
  findings.some(isError);
