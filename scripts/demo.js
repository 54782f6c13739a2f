// Empties the example's region in a scratch folder, and shows the file before and after a run.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { accessor, Geci } from "ts-geci";

const root = fs.mkdtempSync(path.join(os.tmpdir(), "ts-geci-demo-"));
const file = path.join(root, "person.ts");
const before = fs
  .readFileSync("examples/person.ts", "utf8")
  .replace(/(<editor-fold.*\r?\n)[^]*(^.*<\/editor-fold>)/m, "$1$2");
fs.writeFileSync(file, before);
new Geci({ root }).register(accessor()).generate();
console.log(
  `Before:\n\n${before}\nAfter new Geci().register(accessor()).generate():\n\n${fs.readFileSync(file, "utf8")}`,
);
fs.rmSync(root, { recursive: true });
