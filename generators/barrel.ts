import { defineGenerator } from "../src/kit/index.js";

const NOT_SHIPPED = ["**/*.{test,test-d,spec,bench,stories,story,cy}.*", "**/__{tests,mocks,fixtures,stories}__"];

/** A list option is split at every comma, so this rejoins globs such as `{a,b}`. */
const globsIn = (list: readonly string[]): string[] => list.join(",").match(/(?:\{[^}]*\}?|[^,{])+/g) ?? [];

/** Re-exports the modules beside an index file. */
export const barrel = defineGenerator({
  name: "barrel",
  doc: "In an index file: re-exports the modules beside it, and each folder's index.",
  options: {
    include: { type: "list", on: "target", doc: "Globs for the modules to re-export, relative to this folder." },
    exclude: { type: "list", on: "target", doc: "Globs for the modules to leave out, relative to this folder." },
  },
  generate({ options, region, modules, quote, typeCheck, isExportedByHand, error }) {
    if (region.placement !== "module" || !region.topLevel) {
      const message = "A barrel is a list of exports, which only the top level of a module can hold.";
      error({ code: "wrong-target", message, remedy: "Move it to the top level of an index file." });
      return "";
    }
    const include = options.include && globsIn(options.include);
    const exclude = [...NOT_SHIPPED, ...globsIn(options.exclude ?? [])];
    const owners = new Map<string, { path: string; origin: string }>();
    typeCheck();
    return modules({ include, exclude })
      .sort((a, b) => (nameOf(a.path) < nameOf(b.path) ? -1 : 1))
      .map(({ path, specifier, exports }) => {
        const named = exports.filter(({ name }) => name !== "default");
        for (const { name, origin } of named.filter((other) => other.name !== "*" && !isExportedByHand(other.name))) {
          const owner = owners.get(name) ?? { path, origin };
          owners.set(name, owner);
          if (owner.origin === origin) continue;
          const message = `Both ${owner.path} and ${path} export "${name}".`;
          error({
            code: "name-clash",
            message,
            remedy: `Export the one that you mean by name in this file, or leave one out with exclude="${path}".`,
          });
        }
        return named.length > 0 && `export * from ${quote(specifier)};`;
      });
  },
});

const nameOf = (path: string): string => path.replace(/(?:\/index)?\.\w+$/, "").toLowerCase() + `\0${path}`;
