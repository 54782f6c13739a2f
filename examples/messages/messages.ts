import { defineGenerator } from "ts-geci";

/** A function for each text in a JSON file, which demands that text's `{placeholders}`. */
export const messages = defineGenerator({
  name: "messages",
  options: { from: "messages.json" },
  generate: ({ options, readFile, inCase, quote }) =>
    Object.entries<string>(JSON.parse(readFile(options.from))).map(([id, text]) => {
      // The names are at the odd places.
      const parts = text.split(/\{(\w+)\}/);
      const names = new Set(parts.filter((_, index) => index % 2 === 1));
      const parameter = names.size > 0 ? `values: { ${[...names].map((name) => `${name}: string`).join("; ")} }` : "";
      const pieces = parts.map((part, index) => (index % 2 === 1 ? `values.${part}` : quote(part)));
      return `export const ${inCase("camel", id)} = (${parameter}): string => ${pieces.join(" + ")};`;
    }),
});
