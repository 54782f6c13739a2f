import fs from "node:fs";
import { expect, test } from "vitest";
import { defineGenerator, iterate } from "../../src/index.js";
import { unmarked } from "../../src/regions/unmark.js";
import { run } from "../../src/run/run.js";
import { tryGenerator } from "../../src/testing.js";
import { Session } from "../../src/run/session.js";
import { places, project } from "../support/project.js";

const says = (text: string | string[]) => defineGenerator({ name: "says", generate: () => text })();
const YAML = 'a:\n  # <editor-fold id="says">\n  # </editor-fold>\n  z: 1\n';

test.each([
  ["a.yaml", "#region geci:says", "#endregion"],
  ["Dockerfile", "# #region geci:says", "# #endregion"],
  ["a.sql", '-- <editor-fold id="says">', "-- </editor-fold>"],
  ["a.css", "/* #region geci:says */", "/* #endregion */"],
  ["a.html", '<!-- <editor-fold id="says"> -->', "<!-- </editor-fold> -->"],
  ["a.unheard-of", '//<editor-fold id="says">', "//</editor-fold>"],
])("%s has regions in its own comments", (name, open, close) => {
  const around = (body: string) => `# region of the bucket\r\n\t${open}\r\n${body}\t${close}\r\nrest`;
  const { output, diagnostics } = tryGenerator(says(["  one\ntwo", "", "three"]), { [name]: around("old\r\n") });
  expect(diagnostics).toEqual([]);
  expect(output).toBe(around("\t  one\r\n\ttwo\r\n\r\n\tthree\r\n"));
});

test("trailing spaces do not count, and indentation does", () => {
  const after = (body: string) => tryGenerator(says("b: 1"), { "a.yml": YAML.replace("  # </", `${body}$&`) }).output;
  expect(after("  b: 1  \r\n")).toContain("  b: 1  \r\n");
  for (const body of ["b: 1\n", "    b: 1\n", "  b:  1\n"]) expect(after(body)).toContain(">\n  b: 1\n  # </");
});

test("iterate takes its template from the comments above", () => {
  const text = '-- TEMPLATE\n-- LOOP t=a|b\n-- DROP TABLE {{t}};\n-- <editor-fold id="iterate">\n-- </editor-fold>\n';
  expect(tryGenerator(iterate(), { "a.sql": text }).output).toContain(">\nDROP TABLE a;\nDROP TABLE b;\n-- </");
});

test("a marker in generated text, and a region that is not closed, are errors that change nothing", () => {
  const marker = tryGenerator(says("x\n# </editor-fold>"), { "a.yaml": YAML });
  expect([places(marker.diagnostics), marker.output]).toEqual([["a.yaml:2:3 bad-output"], YAML]);
  const open = tryGenerator(says("x"), { "a.py": "# region geci:says\n# region mine\nmine()\n# endregion\n" });
  expect(open.diagnostics).toMatchObject([
    { code: "unclosed-region", remedy: expect.stringContaining("# #endregion") },
  ]);
});

test("only the files that a source names are read, and a binary one is an error", () => {
  const { root } = project({ "a.yaml": YAML, "sub/b.yaml": YAML, "sub/Dockerfile": YAML, "logo.png": "PNG\0\0\0" });
  const changed = (...source: string[]) => {
    const { changes, diagnostics } = run({ root, source, generators: [says("x")], allowEmpty: true }, { write: false });
    return [...changes.map(({ path }) => path), ...places(diagnostics)];
  };
  expect(changed(".", "sub/**", "**/*.*")).toEqual([]);
  expect(changed("*.{ts,yaml}", "**/Dockerfile")).toEqual(["a.yaml", "sub/Dockerfile"]);
  expect(changed("a.yaml", "logo.png")).toEqual(["a.yaml", "logo.png:1:1 binary-file"]);
});

test("checksums, watch and eject work in text", () => {
  const { root } = project({ "a.css": "a {\n  /* #region geci:says */\n  /* #endregion */\n}\n" });
  const [path, config] = [`${root}/a.css`, { root, source: "*.css", generators: [says("top: 0;")], checksum: true }];
  const session = new Session(config);
  session.start();
  const filled = fs.readFileSync(path, "utf8");
  expect(filled).toMatch(/ {2}top: 0;\n {2}\/\* #endregion checksum="1:\w+" \*\//);
  expect(run(config, { write: false })).toEqual({ changes: [], diagnostics: [] });
  fs.writeFileSync(path, filled.replace("  top: 0;\n", ""));
  session.update(session.changedAmong([path]));
  expect(fs.readFileSync(path, "utf8")).toBe(filled);
  fs.writeFileSync(path, filled.replace("top: 0", "top: 1"));
  expect(places(run(config, { write: true }).diagnostics)).toEqual([expect.stringMatching(/a\.css:\d.* .*edit/)]);
  expect(unmarked(path, filled, () => true)).toBe("a {\n  top: 0;\n}\n");
});
