// Generates the README's example in a scratch folder, and shows the file before and after.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Geci, mapper } from "ts-geci";

const root = fs.mkdtempSync(path.join(os.tmpdir(), "ts-geci-demo-"));
const file = path.join(root, "order.ts");
const [before] = /\/\*\* @geci[^]*?^\}\r?\n/m.exec(fs.readFileSync("examples/order.ts", "utf8"));
fs.writeFileSync(file, before);
new Geci({ root, helpers: "geci-helpers.ts" }).register(mapper()).generate();
console.log(`Before:\n\n${before}\nAfter:\n\n${fs.readFileSync(file, "utf8")}`);
fs.rmSync(root, { recursive: true });
