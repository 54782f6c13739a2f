// The source of the functions that the mapper's code shares.
import { INSPECTION_HELPERS } from "../../shared/types/inspection.js";
import { CHECKING } from "./checking.js";
import { COLLECTING } from "./collecting.js";
import { COLLECTIONS, FAILING } from "./common.js";
import { CONSTRAINTS } from "./constraints.js";
import { CONVERTING } from "./converting.js";
import { NESTING } from "./nesting.js";
import { DESCRIBING, PREPARING } from "./preparing.js";
import { READING } from "./reading.js";
import { WRITING } from "./writing.js";

/** In these texts, `~` stands for a backtick and `#{` for the start of a placeholder. */
const withTemplates = (...sources: string[]): string => sources.join("\n").replaceAll("~", "`").replaceAll("#{", "${");

export const HELPERS: string = [
  withTemplates(FAILING, COLLECTIONS, READING, WRITING, NESTING, CHECKING, CONVERTING, INSPECTION_HELPERS.underWay),
  ...[CONSTRAINTS, COLLECTING, PREPARING, DESCRIBING],
].join("\n");

export const HELPER_NAMES: readonly string[] = [...HELPERS.matchAll(/^function (\w+)/gm)].map(([, name = ""]) => name);
