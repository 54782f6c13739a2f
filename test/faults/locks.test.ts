import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { started } from "../support/cli.js";
import { marked, project } from "../support/project.js";

function lockedAhead() {
  const made = project(marked());
  fs.mkdirSync(made.path(".a.ts.geci-lock"));
  fs.utimesSync(made.path(".a.ts.geci-lock"), new Date(), new Date(Date.now() + 3_600_000));
  return made;
}

test("a lock dated in the future is named and removed", () => {
  const made = lockedAhead().generate();
  expect(made.warnings).toMatchObject([{ code: "future-lock", message: expect.stringContaining(".a.ts.geci-lock") }]);
  expect(fs.existsSync(made.path(".a.ts.geci-lock"))).toBe(false);
});

test("a signal ends a wait for a lock", async () => {
  const made = lockedAhead().install("ts-geci");
  made.write(
    "run.js",
    `import { accessor, Geci } from "ts-geci";
     new Geci({ format: (text) => (console.log("about to write"), text) }).register(accessor()).generate();`,
  );
  const running = started(made, ["run.js"]);
  await running.sees("about to write");
  await setTimeout(300);
  running.child.kill("SIGINT");
  await running.ended;
  expect([running.child.signalCode, made.read()]).toEqual(["SIGINT", marked()]);
});

test("SIGTERM ends a run, also after an earlier one in the process has written", async () => {
  const made = project(marked()).install("ts-geci");
  made.write(
    "run.js",
    `import { accessor, Geci } from "ts-geci";
     const geci = new Geci().register(accessor());
     console.log("wrote", geci.generate());
     for (;;) geci.generate();`,
  );
  const running = started(made, ["run.js"]);
  await running.sees("wrote true");
  running.child.kill("SIGTERM");
  await running.ended;
  expect(running.child.signalCode).toBe("SIGTERM");
});

test("a rename that is refused for a moment is tried again, and a save meanwhile stands", () => {
  const made = project(marked());
  const refuse = () => {
    throw Object.assign(new Error("operation not permitted"), { code: "EPERM" });
  };
  vi.spyOn(fs, "renameSync")
    .mockImplementationOnce(refuse)
    .mockImplementationOnce(() => (made.write("a.ts", marked("Saved")), refuse()));
  expect(made.generate().read()).toMatch(/class Saved[^]*getN/);
});
