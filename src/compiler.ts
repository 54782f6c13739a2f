// What "#compiler" is at run time. An import would have Node scan megabytes for export names, a tenth of a second.
import { createRequire } from "node:module";
import type * as Common from "@ts-morph/common";

const common = createRequire(import.meta.url)("@ts-morph/common") as typeof Common;

export const { getLibFiles, libFolderInMemoryPath }: Pick<typeof Common, "getLibFiles" | "libFolderInMemoryPath"> =
  common;
export const ts: unknown = common.ts;
