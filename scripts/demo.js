// Generates the README's example in a scratch folder, and shows the file before and after.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { builtIns, Geci } from "ts-geci";

const root = fs.mkdtempSync(path.join(os.tmpdir(), "ts-geci-demo-"));
const file = path.join(root, "order.ts");
const before = `/**
 * @geci schema
 * @geci builder
 */
export interface Order {
  /** @format email */
  customerEmail: string;
  /** @integer @minimum 1 */
  count: number;
}

/** @geci convert */
export function toRow(order: Order): { customer_email: string; count: number };
`;
fs.writeFileSync(file, before);
new Geci({ root, helpers: "geci-helpers.ts" }).register(...builtIns()).generate();
console.log(`Before:\n\n${before}\nAfter:\n\n${fs.readFileSync(file, "utf8")}`);
fs.rmSync(root, { recursive: true });
