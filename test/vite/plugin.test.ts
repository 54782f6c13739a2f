import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { build, createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { cli } from "../support/cli.js";
import { marked, project, region, REPOSITORY } from "../support/project.js";

const viteProject = (files, argument = "") =>
  project({
    "vite.config.mjs": `import geci from "ts-geci/vite";
      export default { plugins: [geci(${argument})], build: { write: false, lib: { entry: "a.ts", formats: ["es"] } } };`,
    ...files,
  }).install("ts-geci");

const soon = (read) => expect.poll(read, { timeout: 60_000, interval: 20 });

const optionsFor = (made) => ({ configFile: made.path("vite.config.mjs"), configLoader: "native", logLevel: "silent" });

async function serve(made, root = ".") {
  const server = await createServer({
    ...optionsFor(made),
    root: made.path(root),
    server: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => server.close());
  return server.listen();
}

/** What a page would hear, and whether its overlay would be open. */
async function openPage(server) {
  const socket = new WebSocket(`ws://127.0.0.1:${server.httpServer.address().port}`, "vite-hmr");
  onTestFinished(() => socket.terminate());
  const page = { heard: [], overlay: "" };
  socket.on("message", (data) => {
    const payload = JSON.parse(String(data));
    page.heard.push(payload.type);
    if (payload.type !== "connected") page.overlay = payload.err?.message ?? "";
  });
  await soon(() => page.heard).toContain("connected");
  return page;
}

test("the dev server regenerates at its start and on save, and then rests", async () => {
  const made = viteProject({
    "web/a.ts": `import { make } from "../base.js";\n\nexport class A {\n  private n = make();\n\n${region()}}\n`,
    "base.ts": "export const make = () => 1;\n",
    "geci.config.ts": 'export { default } from "./settings.js";',
    "settings.ts": "export default {};",
  });
  const server = await serve(made, "web");
  expect(made.read("web/a.ts")).toContain("getN(): number");
  const page = await openPage(server);
  await server.transformRequest("/a.ts");

  made.write("web/a.ts", made.read("web/a.ts").replace("private n", "private renamed"));
  await soon(async () => (await server.transformRequest("/a.ts")).code).toContain("getRenamed");
  made.write("base.ts", 'export const make = () => "";\n');
  await soon(() => made.read("web/a.ts")).toContain("getRenamed(): string");
  made.write("web/new/b.ts", marked("B"));
  await soon(() => made.read("web/new/b.ts")).toContain("getN");
  made.write("settings.ts", "export default { checksum: true };");
  await soon(() => cli(made, ["check"]).status).toBe(0);

  await sleep(1000);
  const [heard, written] = [page.heard.length, fs.statSync(made.path("web/a.ts")).mtimeMs];
  await sleep(1000);
  expect([page.heard.length, fs.statSync(made.path("web/a.ts")).mtimeMs]).toEqual([heard, written]);
  expect(page.heard).not.toContain("error");
});

test("errors are in the overlay until they are mended, and the server lives", async () => {
  const made = viteProject({ "a.ts": marked(), "geci.config.ts": "export default {" });
  const server = await serve(made);
  const page = await openPage(server);
  await soon(() => page.overlay).toContain("broken-config");
  made.write("geci.config.ts", "process.exit(1);");
  await soon(() => page.overlay).toContain("ended early");
  fs.rmSync(made.path("geci.config.ts"));
  await soon(() => page.overlay).toBe("");
  expect(made.read()).toContain("getN");

  await server.transformRequest("/a.ts");
  made.write("a.ts", marked().replace("= 1;", "= ("));
  await soon(() => page.overlay).toContain("a.ts:");
  made.write("a.ts", marked());
  await soon(() => [page.overlay, made.read()]).toEqual(["", expect.stringContaining("getN")]);

  made.write("b.ts", marked("B").replace("//</editor-fold>", ""));
  await soon(() => page.overlay).toContain("unclosed-region");
  fs.rmSync(made.path("b.ts"));
  await soon(() => page.overlay).toBe("");
});

test("a config that is passed in holds across a restart, and closing ends the writing", async () => {
  const made = viteProject({ "a.ts": marked(), "b.ts": marked("B") }, '{ ignore: ["b.ts"] }');
  const server = await serve(made);
  await server.restart();
  made.write("a.ts", marked("Again"));
  await soon(() => made.read()).toContain("getN");
  await server.close();
  made.write("a.ts", marked());
  await sleep(500);
  expect([made.read(), made.read("b.ts")]).toEqual([marked(), marked("B")]);
});

test("a build writes nothing, and fails on stale code or an error", async () => {
  const made = viteProject({ "a.ts": marked() });
  const built = () => build({ ...optionsFor(made), root: made.root });
  await expect(built()).rejects.toThrow(/out of date in 1 file[^]*a\.ts \(accessor\)/);
  expect(made.read()).toBe(marked());
  made.generate();
  expect((await built())[0].output[0].code).toContain("getN");
  made.write("geci.config.ts", "export default { sorce: 1 };");
  await expect(built()).rejects.toThrow("bad-config");
});

test("under vitest it writes nothing, so the test still fails", () => {
  const made = viteProject({
    "a.ts": marked(),
    "generated.test.ts": 'import { testGenerated } from "ts-geci/vitest";\ntestGenerated();\n',
  }).install("vitest");
  const { status, stderr } = spawnSync(process.execPath, [`${REPOSITORY}/node_modules/vitest/vitest.mjs`, "run"], {
    cwd: made.root,
    encoding: "utf8",
    env: { PATH: process.env.PATH, CI: "true" },
  });
  expect([status, stderr, made.read()]).toEqual([1, expect.stringContaining("out of date"), marked()]);
});
