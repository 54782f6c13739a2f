import { defineGenerator } from "ts-geci";

/** Exports every generator that the `generators` folder defines. */
export const builtInList = defineGenerator({
  name: "builtInList",
  generate({ declarations, importValue }) {
    const variables = declarations({ kind: "variable", in: ["generators/*.ts", "generators/*/index.ts"] });
    const generators = variables.filter(({ resolvedType }) => resolvedType.name === "GeneratorFactory");
    return `export { ${generators.map((found) => importValue(found)).join(", ")} };`;
  },
});
