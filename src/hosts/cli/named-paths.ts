import { ancestors, realPath, resolvePath } from "../../source/paths.js";

/** Paths count from the working directory, as the shell completes them, unless it is outside the root. */
export function namedPaths(paths: readonly string[], root: string): string[] {
  const isInside = (path: string): boolean => ancestors(realPath(path)).includes(realPath(root));
  return paths.map((path) =>
    isInside(resolvePath(path)) || isInside(resolvePath(".")) ? resolvePath(path) : resolvePath(root, path),
  );
}
