import { defineGenerator } from "ts-geci";

export const enumTypes = defineGenerator({
  name: "enumTypes",
  scope: "project",
  generate({ declarations, emitFile }) {
    const types = declarations({ kind: "enum", in: "src/model" }).map(({ name, values }) => {
      const labels = values.map(({ value }) => `'${String(value).replaceAll("'", "''")}'`);
      return `CREATE TYPE ${name} AS ENUM (${labels.join(", ")});`;
    });
    emitFile("db/enums.sql", types.join("\n"));
  },
});
