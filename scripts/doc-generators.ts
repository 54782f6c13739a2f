// The generators that keep this project's own documents true.
import { builtIns, defineGenerator } from "ts-geci";

/** A built-in generator's options, from their declaration. */
export const optionTable = defineGenerator({
  name: "options",
  options: { of: "" },
  generate({ options, error, suggest }) {
    const generator = builtIns().find(({ name }) => name === options.of);
    const remedy = suggest(
      options.of,
      builtIns().map(({ name }) => name),
    );
    if (!generator) error({ message: `No generator is named "${options.of}".`, remedy, option: "of" });
    const rows = Object.entries(generator?.definition.options ?? {}).map(([name, declared]) => {
      if (typeof declared !== "object" || !("type" in declared)) throw new Error(`The option ${name} has no doc.`);
      const { type, default: value = "", doc, on } = declared;
      const takes =
        typeof type === "string"
          ? type.replace("memberFilter", "filter")
          : type.map((choice) => `\`${choice}\``).join(", ");
      return `| \`${name}\`${on === "field" ? " (on a field)" : ""} | ${takes} | ${String(value) && `\`${value}\``} | ${doc} |`;
    });
    return ["| option | takes | default | meaning |", "| - | - | - | - |", ...rows].join("\n");
  },
});

/** The interfaces that `fluent` wrote into a file, as a Mermaid diagram. */
export const stateDiagram = defineGenerator({
  name: "states",
  options: { from: "" },
  generate({ options, readFile }) {
    const states = [...readFile(options.from, "fluent").matchAll(/^export interface (\w+) \{([^]*?)^\}/gm)];
    const names = states.map(([, name]) => name);
    const edges = states.flatMap(([, name, body = ""]) =>
      [...body.matchAll(/^\s+(\w+)\(.*\): (\w+)/gm)].map(
        ([, call, next]) => `  ${name} --> ${names.includes(next) ? next : "[*]"}: ${call}`,
      ),
    );
    return ["```mermaid", "stateDiagram-v2", `  [*] --> ${names[0]}`, ...edges, "```"].join("\n");
  },
});
