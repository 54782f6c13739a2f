import { defineGenerator } from "ts-geci";

export const row = defineGenerator({
  name: "row",
  doc: "A `toRow()` method, and an interface for what it gives.",
  options: {
    case: { type: ["snake", "upper"], default: "snake", doc: "The case of the columns." },
    column: { type: "string", on: "field", doc: "This field's column." },
  },
  membersOnly: true,
  companion: true,
  generate({ target, fields, companion, error, inCase, key }) {
    const columns = fields.map((field) => {
      if (field.resolvedType.kind === "function") {
        error({ message: `No column can hold "${field.name}".`, remedy: "Leave it out with skip.", at: field });
      }
      return { field, name: key(field.options.column ?? inCase(field.options.case, field.publicName)) };
    });
    companion(`export interface ${target.name}Row {
      ${columns.map(({ name, field }) => `${name}: ${field.readType};`).join("\n")}
    }`);
    return `toRow(): ${target.name}Row {
      return { ${columns.map(({ name, field }) => `${name}: ${field.on("this")}`).join(", ")} };
    }`;
  },
});
