// Decides which paths git would list, tracked or new. All paths here are real paths, and a folder's has no trailing
// slash.
import type { Ignore } from "ignore";
import { ignore } from "../support/packages.js";
import { ancestors, childPath, isWithin, statOf } from "./paths.js";
import { readIfPresent } from "./read.js";
import { gitFolderOf, openRepository, repositoryTop, type Repository } from "./repository.js";

/** The patterns of one ignore file, and the folder that they are relative to. */
interface Layer {
  readonly prefix: string;
  readonly patterns: Ignore;
}

/** The ignore rules that apply in one folder. */
export interface GitRules {
  /** In order of precedence, highest first. */
  readonly layers: readonly Layer[];
  readonly repository?: Repository | undefined;
  /** The folder is ignored, and is searched only for tracked files. */
  readonly onlyTracked?: boolean;
}

const noPatterns = ({ repository }: GitRules): Ignore =>
  ignore()({ ignorecase: repository?.ignoresCase ?? false, allowRelativePaths: true });

function withFile(rules: GitRules, folder: string, file = childPath(folder, ".gitignore")): GitRules {
  const text = readIfPresent(file);
  if (text === undefined) return rules;
  const layer = { prefix: childPath(folder, ""), patterns: noPatterns(rules).add(text) };
  return { ...rules, layers: [layer, ...rules.layers] };
}

function isExcluded(path: string, layers: readonly Layer[]): boolean {
  for (const { prefix, patterns } of layers) {
    const { ignored, unignored } = patterns.test(path.slice(prefix.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/**
 * A layer hides everything under a folder that it ignores. If a stronger layer re-includes the folder, add that
 * exception to the weaker layers.
 */
function reincluding(folder: string, rules: GitRules): GitRules {
  const layers = rules.layers.map((layer) => {
    if (!isExcluded(`${folder}/`, [layer])) return layer;
    const anyAtThatDepth = folder.slice(layer.prefix.length).replace(/[^/]+/g, "*");
    return { ...layer, patterns: noPatterns(rules).add(layer.patterns).add(`!/${anyAtThatDepth}/`) };
  });
  return { ...rules, layers };
}

export const keepsFile = (path: string, { layers, repository, onlyTracked }: GitRules): boolean =>
  (!onlyTracked && !isExcluded(path, layers)) || repository?.tracks(path) === true;

/** Applies the ignore rules for one walk over the disk, and opens each repository once. */
export class Git {
  /** The files outside the walk that the answers depend on. Some may not exist. */
  readonly inputs = new Set<string>();
  readonly #root: string;
  readonly #atTop = new Map<string, GitRules>();

  /** Outside a repository, the .gitignore files in `root` and below apply. */
  constructor(root: string) {
    this.#root = root;
  }

  /** The rules for a folder that the user named. Naming a folder overrides the ignore files that would hide it. */
  named(folder: string): GitRules {
    const chain = ancestors(folder);
    const top = repositoryTop(folder) ?? (chain.includes(this.#root) ? this.#root : folder);
    let rules = this.#top(top);
    for (const step of chain.slice(0, chain.indexOf(top)).reverse()) {
      const isHidden = isExcluded(`${step}/`, rules.layers);
      const layers = rules.layers.filter((layer) => !isHidden || !isExcluded(`${step}/`, [layer]));
      rules = withFile(reincluding(step, { ...rules, layers }), step);
      this.inputs.add(childPath(step, ".gitignore"));
    }
    return rules;
  }

  /** The rules for a folder that the walk enters. Undefined if git would list nothing in it. */
  inside(folder: string, above: GitRules): GitRules | undefined {
    const { repository } = above;
    const holdsTracked = (): boolean => repository?.tracks(`${folder}/`) === true;
    if (above.onlyTracked || isExcluded(`${folder}/`, above.layers))
      return holdsTracked() ? { ...above, onlyTracked: true } : undefined;
    if (statOf(`${folder}/.git`) && gitFolderOf(folder) && !holdsTracked())
      return repository ? undefined : this.#top(folder);
    const rules = reincluding(folder, above);
    return statOf(`${folder}/.gitignore`) ? withFile(rules, folder) : rules;
  }

  /** Whether git would list one file, without a walk. A file outside the root counts as listed. */
  lists(file: string): boolean {
    if (!isWithin(this.#root, file)) return true;
    const folders = ancestors(file).slice(1);
    const steps = folders.slice(0, folders.indexOf(this.#root)).reverse();
    const rules = steps.reduce<GitRules | undefined>(
      (above, step) => above && this.inside(step, above),
      this.named(this.#root),
    );
    return rules !== undefined && keepsFile(file, rules);
  }

  #top(folder: string): GitRules {
    const known = this.#atTop.get(folder);
    if (known) return known;
    const repository = openRepository(folder);
    const files = [childPath(folder, ".gitignore"), ...(repository?.excludeFiles ?? [])];
    const rules = files.reduceRight<GitRules>((weaker, file) => withFile(weaker, folder, file), {
      layers: [],
      repository,
    });
    for (const file of [childPath(folder, ".gitignore"), ...(repository?.records ?? [])]) this.inputs.add(file);
    this.#atTop.set(folder, rules);
    return rules;
  }
}
