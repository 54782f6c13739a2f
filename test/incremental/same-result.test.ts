// After any edit, the cache, watch and an editor's preview find what a plain run finds.
import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../../src/run/run.js";
import { Session } from "../../src/run/session.js";
import { editableProject, EDITS } from "../support/edits.js";

const STEPS = Number(process.env.EDIT_STEPS ?? 8);
const SEED = Number(process.env.EDIT_SEED ?? 0);

const unwritten = ({ changes, diagnostics }) => ({
  changes: changes.map((change) => ({ ...change, written: false })),
  diagnostics,
});

test.each([
  ["helpers in each file", {}, SEED + 1],
  ["a helpers file and checksums", { helpers: "helpers.ts", checksum: true }, SEED + 2],
])(
  "random edits, with %s",
  (_, settings, seed) => {
    const made = editableProject(settings);
    const counts = { plain: 0, cached: 0, watched: 0 };
    const counting = (kind) => ({ onGenerated: (results) => (counts[kind] += results.length) });
    let [watcher, editor] = [];
    /** The paths that each has yet to hear of. */
    const unseen = { watcher: new Set(), editor: new Set() };
    const hear = (who, session) => {
      const changed = session.changedAmong(unseen[who]);
      unseen[who].clear();
      return changed;
    };
    const tell = (...paths) => paths.forEach((path) => Object.values(unseen).forEach((set) => set.add(path)));

    function expectSame(label, writer) {
      const plain = run({ ...made.config(), cache: false }, { write: false, ...counting("plain") });
      expect(run(made.config(), { write: false, ...counting("cached") }), `cache, ${label}`).toEqual(plain);

      const stale = plain.changes.find(({ path, before }) => before.includes("@geci") && path.endsWith(".ts"));
      const { path, after } = stale ?? { path: "zoo.ts" };
      const { changes, diagnostics } = editor.preview(made.path(path), hear("editor", editor));
      const own = (list) => list.filter((found) => found.path === path && found.code !== "depends-on-stale");
      expect([own(changes)[0]?.after, own(diagnostics)], `preview, ${label}`).toEqual([after, own(plain.diagnostics)]);

      const hasError = plain.diagnostics.some(({ severity }) => severity === "error");
      if (!writer || hasError) return hasError;
      const written =
        writer === "watch" ? watcher.update(hear("watcher", watcher)) : run(made.config(), { write: true });
      expect(unwritten(written), `${writer}, ${label}`).toEqual(plain);
      tell(...written.changes.map((change) => made.path(change.path)));
      expect(run(made.config(), { write: false }).changes, `after ${label}`).toEqual([]);
      return false;
    }

    // A process cannot load a generator twice, so its hosts start anew.
    const start = () =>
      ([watcher, editor] = [new Session(made.config(), counting("watched")), new Session(made.config())]);
    const apply = (edit) => {
      const { path, undo } = made.apply(edit);
      if (path.endsWith("generators.cjs")) start();
      // Packages are not watched.
      if (!path.includes("/node_modules/")) tell(path);
      return undo;
    };
    start();
    expect(expectSame("at first", "watch")).toBe(false);

    const step = fc.tuple(fc.constantFrom(...EDITS), fc.constantFrom("watch", "watch", "generate", undefined));
    for (const [edit, writer] of fc.sample(step, { seed, numRuns: STEPS, unbiased: true })) {
      const undo = apply(edit);
      // While an error lasts nothing is written, and the edits would stop meeting current files.
      if (expectSame(JSON.stringify(edit), writer)) {
        const { changes, diagnostics } = watcher.update(hear("watcher", watcher));
        expect(diagnostics.map(({ severity }) => severity)).toContain("error");
        tell(...changes.map(({ path }) => made.path(path)));
        apply(undo);
        expectSame(`${JSON.stringify(edit)} undone`, "watch");
      }
    }
    expect(counts.cached).toBeLessThan(counts.plain / 2);
    expect(counts.watched).toBeLessThan(counts.plain / 2);
  },
  3_600_000,
);
