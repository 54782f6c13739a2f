// A config is executed and not parsed, so an error in it is located by searching the text. The search chooses only the
// line that the message points at.
import { locate, type Diagnostic } from "../report/diagnostic.js";

const STRING_OR_COMMENT = /(["'`])(?:\\.|(?!\1)[^\\])*\1|\/\/.*|\/\*[^]*?\*\//g;

const escaped = (word: string): string => word.replace(/[^\w]/g, "\\$&");
const key = (name: string): string => `(?<=[{,]\\s*["']?)${escaped(name)}["']?\\s*[:,}(]`;

/** Adds a location in the config file to a diagnostic that is about the config and has no location. */
export function placeInConfig(diagnostic: Diagnostic, name: string, text: string): Diagnostic {
  const steps = diagnostic.path === undefined ? stepsTo(diagnostic) : [];
  if (steps.length === 0) return diagnostic;
  const code = text.replace(STRING_OR_COMMENT, (found, quote) => (quote ? found : " ".repeat(found.length)));
  let offset: number | undefined;
  for (const step of steps) {
    const from = (start: number): number | undefined => {
      const search = new RegExp(step, "g");
      search.lastIndex = start;
      return search.exec(code)?.index;
    };
    offset = from(offset ?? 0) ?? from(0) ?? offset;
  }
  return { ...diagnostic, ...locate(name, text, offset ?? 0) };
}

/** The patterns to search for, each starting at the previous match. The last match is the location. */
function stepsTo({ code, message }: Diagnostic): string[] {
  const start = "export\\s+default|module\\.exports";
  const quoted = /"([^"]+)"/.exec(message)?.[1];
  const named = quoted === undefined ? [] : [key(quoted)];
  if (code === "bad-config") return [start, ...named];
  if (code === "bad-generator") return [start, key("generators")];
  const generator = /^In (\S+)\(\{ \.\.\. \}\):/.exec(message)?.[1];
  if (generator === undefined) return [];
  const call = `(?<![\\w$])${escaped(generator)}\\s*\\((?!\\s*\\))`;
  return [start, key("generators"), call, ...(/filter/.test(code) ? [key("filter")] : named)];
}
