import { defineGenerator } from "ts-geci";

/** For an imported base class: an interface with a method for each concrete subclass, and a function that picks one. */
export const subclassVisitor = defineGenerator({
  name: "subclassVisitor",
  generate({ target, declarations, importValue, inCase }) {
    const cases = declarations({ kind: "class", assignableTo: target.resolvedType })
      .filter((found) => !found.abstract && found.base !== undefined)
      .map((found) => importValue(found))
      .map((name) => ({ name, method: inCase("camel", name) }));
    // Not instanceof, which would take a subclass for its base.
    const tests = cases.map(({ name, method }) => `if (node.constructor === ${name}) return visitor.${method}(node);`);
    return [
      `export interface ${target.name}Visitor<Result> {
        ${cases.map(({ name, method }) => `${method}(node: ${name}): Result;`).join("\n")}
      }`,
      `export function visit${target.name}<Result>(node: ${target.name}, visitor: ${target.name}Visitor<Result>): Result {
        ${tests.join("\n")}
        throw new TypeError(\`\${node.constructor.name} is not exported, so no visitor knows it.\`);
      }`,
    ];
  },
});
