import { defineGenerator } from "ts-geci";

export const columns = defineGenerator({
  name: "columns",
  options: { prefix: "" },
  generate: ({ fields, options }) =>
    `static readonly columns: string[] = ${JSON.stringify(fields.map((f) => options.prefix + f.name))};`,
});
