// The source of the functions that the mapper's code shares.
import { INSPECTION_HELPERS } from "../../shared/types/inspection.js";
import { CHECKING } from "./checking.js";
import { COLLECTIONS, FAILING } from "./common.js";
import { CONVERTING } from "./converting.js";
import { NESTING } from "./nesting.js";
import { READING } from "./reading.js";
import { WRITING } from "./writing.js";

/** In these texts, `~` stands for a backtick and `#{` for the start of a placeholder. */
export const HELPERS: string = [
  FAILING,
  COLLECTIONS,
  READING,
  WRITING,
  NESTING,
  CHECKING,
  CONVERTING,
  INSPECTION_HELPERS.underWay,
]
  .join("\n")
  .replaceAll("~", "`")
  .replaceAll("#{", "${");

export const HELPER_NAMES: readonly string[] = [...HELPERS.matchAll(/^function (\w+)/gm)].map(([, name = ""]) => name);
