// An edit redoes the results that read it, and no others.
import { expect, test } from "vitest";
import { run } from "../../src/run/run.js";
import { Session } from "../../src/run/session.js";
import { editableProject } from "../support/edits.js";

const part = (name, choice = 1) => ({ part: name, choice });

const CASES = [
  ["a body that nothing looks into", part("size"), []],
  ["a new variable in such a body", part("size", 2), []],
  ["a body that a constructor calls", part("clean"), ["name.ts"]],
  ["another export of a marked file", part("priceTail"), []],
  ["a new import in a marked file", part("zooImport"), ["zoo.ts"]],
  ["a type behind two barrels", part("far", 2), ["a.ts", "d.ts"]],
  ["a package's type", part("id"), ["b.ts"]],
  ["a field in a referenced project", part("moneyField", 2), ["price.ts", "shared/src/money.ts"]],
  ["a base class", part("baseField"), ["painted.ts"]],
  ["one of two classes that delegate to each other", part("left"), ["left.ts", "right.ts"]],
  ["a module of a barrel", part("libA", 2), ["lib/index.ts"]],
  ["a file that is shown in Markdown", part("note"), ["notes.md"]],
  ["what a query finds", part("listedName"), ["list.ts", "reads-table.ts", "table.geci.ts"]],
  ["the lines above a warning", part("above"), ["warns.ts"]],
  ["a new file that is no source", { file: "README.txt", text: "No source." }, []],
  ["a new source", { file: "new.ts", text: 'import { Zoo } from "./zoo.js";\nexport const zoo = new Zoo();' }, []],
  [
    "a new subclass",
    { file: "cat.ts", text: 'import { Animal } from "./animal.js";\nexport class Cat extends Animal {}' },
    ["zoo.ts"],
  ],
];

test("the cache and watch redo the same files", () => {
  const made = editableProject({ helpers: "helpers.ts" });
  let redone = [];
  const onGenerated = (results) => (redone = results.map(({ file }) => file.source.name).sort());
  const session = new Session(made.config(), { onGenerated });
  const settle = () => (session.update([]), run(made.config(), { write: false }));
  session.start();
  const found = CASES.map(([label, edit]) => {
    settle();
    const { path } = made.apply(edit);
    run(made.config(), { write: false, onGenerated });
    const cached = redone;
    session.update(session.changedAmong([path]));
    return [label, cached, redone];
  });
  expect(found).toEqual(CASES.map(([label, , expected]) => [label, expected, expected]));
});
