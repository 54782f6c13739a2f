import { defineGenerator } from "ts-geci";

/** For a union whose members have a literal field: an interface with a method for each, and a function that picks one. */
export const visitor = defineGenerator({
  name: "visitor",
  options: { by: "kind" },
  generate({ target, options, error, inCase, key, property, quote }) {
    const cases = target.resolvedType.parts.flatMap((part) => {
      const value = part.fields.find(({ name }) => name === options.by)?.resolvedType.value;
      if (typeof value === "string") return { value, method: inCase("camel", value), type: part.text };
      const message = `${part.text} has no literal "${options.by}" to tell it by.`;
      error({ message, remedy: 'Give it one, or name another field with by="...".', at: target });
      return [];
    });
    return [
      `export interface ${target.name}Visitor<Result> {
        ${cases.map(({ method, type }) => `${key(method)}(node: ${type}): Result;`).join("\n")}
      }`,
      `export function visit${target.name}<Result>(node: ${target.name}, visitor: ${target.name}Visitor<Result>): Result {
        switch (${property("node", options.by)}) {
          ${cases.map(({ value, method }) => `case ${quote(value)}:\nreturn ${property("visitor", method)}(node);`).join("\n")}
        }
      }`,
    ];
  },
});
