import { defineGenerator } from "ts-geci";

export const columns = defineGenerator({
  name: "columns",
  options: { prefix: "" },
  generate: ({ fields }) =>
    `static readonly columns: string[] = ${JSON.stringify(fields.map((f) => f.options.prefix + f.publicName))};`,
});
