import { ancestors, realPath, resolvePath } from "../../source/paths.js";

/**
 * Resolves paths from the working directory, as shell completion does. If both the path and the working directory are
 * outside the root, the path is resolved from the root.
 */
export function namedPaths(paths: readonly string[], root: string): string[] {
  const isInside = (path: string): boolean => ancestors(realPath(path)).includes(realPath(root));
  return paths.map((path) =>
    isInside(resolvePath(path)) || isInside(resolvePath(".")) ? resolvePath(path) : resolvePath(root, path),
  );
}
