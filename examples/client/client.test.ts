import { tryGenerator } from "ts-geci/testing";
import { expect, test, vi } from "vitest";
import { client } from "./client.js";

const FILES = {
  "web/users.ts": `import type { Users } from "@acme/api";

//<editor-fold id="client" for="Users">
//</editor-fold>
`,
  "node_modules/@acme/api/package.json": '{ "name": "@acme/api", "type": "module", "exports": "./index.ts" }',
  "node_modules/@acme/api/index.ts": `export interface User { name: string; born: Date }
export interface Users {
  /** @geci client verb="GET" */
  bornAfter(day: Date): Promise<User[]>;
}`,
};

interface Connected {
  connectUsers: (send: () => Promise<unknown>) => { bornAfter(day: Date): Promise<unknown> };
}

test("calls an interface of another package, and checks the answer", async () => {
  const trial = tryGenerator(client(), FILES);
  expect([trial.diagnostics, trial.compilerErrors]).toEqual([[], []]);
  const { connectUsers } = trial.load<Connected>();
  const send = vi.fn().mockResolvedValueOnce([{ name: "Ann", born: "1970-01-02T00:00:00Z" }]);
  const users = connectUsers(send.mockResolvedValueOnce([{ name: 1 }]));

  expect(await users.bornAfter(new Date(0))).toEqual([{ name: "Ann", born: new Date("1970-01-02") }]);
  expect(send).toHaveBeenCalledWith("GET", "bornAfter", ["1970-01-01T00:00:00.000Z"]);
  await expect(users.bornAfter(new Date(0))).rejects.toThrow('"[0].name": expected a string');
}, 60_000);
