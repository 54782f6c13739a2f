import ignore, { type Ignore } from "ignore";
import { ancestors, childPath, statOf } from "./paths.js";
import { readIfPresent } from "./read.js";

/** The .gitignore files that apply in a folder, nearest first. */
export type GitRules = readonly { readonly prefix: string; readonly patterns: Ignore }[];

export function withRulesOf(folder: string, above: GitRules): GitRules {
  const text = readIfPresent(childPath(folder, ".gitignore"));
  if (text === undefined) return above;
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
  return [{ prefix: childPath(folder, ""), patterns }, ...above];
}

/** A folder's path ends with a slash. */
export function isGitIgnored(path: string, rules: GitRules): boolean {
  for (const { prefix, patterns } of rules) {
    const { ignored, unignored } = patterns.test(path.slice(prefix.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules from above a folder that the user named. Naming it overrules those that would hide all of it. */
export function rulesAbove(folder: string, root: string): GitRules {
  const chain = ancestors(folder);
  const repository = chain.findIndex((ancestor) => statOf(childPath(ancestor, ".git")));
  const top = repository >= 0 ? repository : chain.indexOf(root);
  return chain
    .slice(1, top + 1)
    .reduceRight<GitRules>((above, ancestor) => withRulesOf(ancestor, above), [])
    .filter((rule) => !isGitIgnored(childPath(folder, ""), [rule]));
}
