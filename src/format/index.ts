import { languageOf } from "../languages/index.js";
import type { Findings } from "../report/findings.js";
import type { Update } from "../verify/stale.js";
import { isFormattable, isSameFile } from "../verify/whole-files.js";
import { runFormatters, type FormatFunction } from "./formatters.js";
import { takeFormatted } from "./take-formatted.js";

export interface FormattedUpdate {
  readonly update: Update;
  readonly text: string;
}

/** Returns each file's new text, with the changed regions formatted. */
export function formatAll(
  updates: readonly Update[],
  format: "auto" | false | FormatFunction,
  root: string,
  findings: Findings,
): FormattedUpdate[] {
  // Regions in plain text files are compared literally, so formatting them would only make them stale.
  const asked = updates.filter(({ file }) =>
    file.role ? format === "auto" || isFormattable(file.source.path) : languageOf(file.source.path).kind !== "text",
  );
  const files = asked.map((update) => ({ path: update.file.source.path, text: update.view.text }));
  const answers = new Map(runFormatters(files, format, root).map((answer, index) => [asked[index], answer]));
  return updates.flatMap((update) => {
    const report = findings.on(update.file.source);
    const answer = answers.get(update) ?? update.view.text;
    const { role, source } = update.file;
    // Geci cannot parse this kind of emitted file, so it is current only if the formatted text equals the file on disk.
    if (role && !isFormattable(source.path)) {
      const text = typeof answer === "string" ? answer : update.view.text;
      return !source.isMissing && isSameFile(source.path, text, source.text) ? [] : [{ update, text }];
    }
    if (typeof answer === "string" && update.file.role)
      return [
        { update, text: isSameFile(update.file.source.path, answer, update.view.text) ? answer : update.view.text },
      ];
    if (typeof answer === "string")
      return [{ update, text: takeFormatted(update, answer, update.file.registry, report) }];
    report({
      code: "formatter-failed",
      message: answer.error,
      remedy: "Mend the formatter's set-up, or set format: false.",
    });
    return [];
  });
}
