import { defineGenerator } from "ts-geci";

/** The fields of an interface as environment variables: in YAML a mapping, in Markdown a table. */
export const settings = defineGenerator({
  name: "settings",
  options: { from: "**/config.ts" },
  generate({ declarations, options, region, inCase }) {
    const rows = declarations({ kind: "interface", in: options.from })
      .flatMap(({ fields }) => fields)
      .map((field) => ({ variable: inCase("upper", inCase("snake", field.name)), field }));
    if (region.placement !== "markdown")
      return rows.map(({ variable, field }) => `${variable}: \${${variable}${field.optional ? ":-" : ":?"}}`);
    const cells = rows.map(({ variable, field }) => [
      `\`${variable}\``,
      `\`${field.type}\``,
      field.optional ? "no" : "yes",
    ]);
    return [["variable", "type", "required"], ["-", "-", "-"], ...cells].map(
      (row) => `| ${row.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`,
    );
  },
});
