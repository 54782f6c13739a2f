import { loadConfig } from "../../config/load-config.js";
import { restyle } from "../../format/restyle.js";
import { View } from "../../generate/file-view.js";
import type { Generated } from "../../generate/index.js";
import { isProse } from "../../regions/fragment.js";
import { isError } from "../../report/diagnostic.js";
import { describeDiagnostic } from "../../report/text.js";
import { run } from "../../run/run.js";
import { realPath, resolvePath } from "../../source/paths.js";
import { readIfPresent } from "../../source/read.js";
import type { CommonFlags } from "./flags.js";

/** Prints the file to stdout, and its diagnostics to stderr. */
export async function show(path: string, flags: CommonFlags): Promise<number> {
  const { config, diagnostics: faults, withConfigDiagnostics } = await loadConfig(flags);
  const file = realPath(resolvePath(path));
  const isIt = (other: string): boolean => realPath(resolvePath(config.root, other)) === file;
  let rejected: string | undefined;
  const { changes, diagnostics } = withConfigDiagnostics(
    faults.length > 0
      ? { changes: [], diagnostics: faults }
      : run(
          { ...config, cache: false },
          {
            write: false,
            force: true,
            onGenerated(results) {
              const own = results.find((result) => isIt(result.file.source.path));
              if (own) rejected = styledText(own);
            },
          },
        ),
  );
  const own = diagnostics.filter((one) => one.path === undefined || faults.length > 0 || isIt(one.path));
  const isRejected = own.some(isError);
  const text =
    changes.find((change) => isIt(change.path))?.after ?? (isRejected ? rejected : undefined) ?? readIfPresent(file);
  process.stdout.write(text ?? "");
  for (const diagnostic of own) console.error(describeDiagnostic(diagnostic));
  if (text === undefined && !isRejected) console.error(`There is no file ${path}, and no generator emits one.`);
  return isRejected || text === undefined ? 2 : 0;
}

function styledText({ file, outputs, imports }: Generated): string {
  const bodies = outputs.map(
    ({ slot, fragment }) =>
      [slot, isProse(slot.placement) ? fragment.code : restyle(fragment, file.style(), slot.margin)] as const,
  );
  return new View(file, new Map(bodies), imports).text;
}
