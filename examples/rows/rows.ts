import { readFile } from "node:fs/promises";
import { defineGenerator } from "ts-geci";

interface Column {
  table: string;
  name: string;
  type: string;
  nullable: boolean;
}

const COLUMNS = `select table_name as table, column_name as name, data_type as type, is_nullable = 'YES' as nullable
  from information_schema.columns where table_schema = 'public' order by table_name, ordinal_position`;

const TYPES: Record<string, string> = { integer: "number", text: "string", boolean: "boolean", date: "Date" };

/** A type for each table's rows, as they are once all migrations have run. */
export const rows = defineGenerator({
  name: "rows",
  pure: true,
  inputs: ["migrations/*.sql"],
  async load({ root, files }) {
    const { PGlite } = await import("@electric-sql/pglite");
    const database = new PGlite();
    try {
      for (const file of files) await database.exec(await readFile(`${root}/${file}`, "utf8"));
      return (await database.query<Column>(COLUMNS)).rows;
    } finally {
      await database.close();
    }
  },
  generate: ({ loaded, inCase, key }) =>
    [...new Set(loaded.map(({ table }) => table))].map((table) => {
      const fields = loaded
        .filter((column) => column.table === table)
        .map(({ name, type, nullable }) => `${key(name)}: ${TYPES[type] ?? "unknown"}${nullable ? " | null" : ""};`);
      return `export interface ${inCase("pascal", table)}Row {\n${fields.join("\n")}\n}`;
    }),
});
