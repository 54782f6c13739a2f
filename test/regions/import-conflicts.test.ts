import { expect, test } from "vitest";
import { places, project } from "../support/project.js";

const subclass = (name) =>
  `import { Pay } from "./pay.js";\n\n/** @geci mapper */\nexport class ${name} extends Pay {\n  readonly kind = "${name}";\n}\n`;
const PAY = 'import { Pay } from "./pay.js";\n';
const [CARD, CASH] = ["Card", "Cash"].map((name) => `import { ${name} } from "./${name}.js";\n`);
const conflict = (ours, theirs, base = "") => `<<<<<<< HEAD\n${ours}${base}=======\n${theirs}>>>>>>> other\n`;

function merged(imports, tail = "") {
  const made = project({
    "pay.ts": "/** @geci mapper */\nexport abstract class Pay {\n  abstract readonly kind: string;\n}\n",
    "a.ts": `${PAY}\n/** @geci mapper */\nexport class Order {\n  pays: Pay[] = [];\n}\n`,
    "Card.ts": subclass("Card"),
    "Cash.ts": subclass("Cash"),
  }).generate();
  const clean = made.read();
  expect(clean).toContain(PAY + CARD + CASH);
  made.write("a.ts", clean.replace(PAY + CARD + CASH, imports) + tail);
  return { made, clean };
}

test.each([
  ["one import on each side", PAY + conflict(CARD, CASH)],
  ["the base shown too", PAY + conflict(CARD + CASH, CARD, `||||||| base\n${CARD}`)],
  ["an empty side", PAY + CARD + conflict("", CASH)],
])("a conflict among generated imports is mended, with %s", (_, imports) => {
  const { made, clean } = merged(imports);
  expect(made.generate().read()).toBe(clean);
});

test("so is one at the very top, in a file with CRLF", () => {
  const { made } = merged(conflict(CARD, CASH) + PAY);
  made.write("a.ts", made.read().replaceAll("\n", "\r\n"));
  expect(made.generate().compile()).toEqual([]);
  expect(made.read()).not.toMatch(/[^\r]\n|<<<<<<</);
});

test.each([
  ["a comment", PAY + conflict(`// Mine.\n${CARD}`, CASH), ""],
  ["an import that the user's code needs", PAY + conflict(CARD, CASH), "export const card = new Card();\n"],
  ["an import that no region has", PAY + CARD + conflict(CASH, 'import { Other } from "./other.js";\n'), ""],
  ["an import for its effects", PAY + CARD + conflict(CASH, 'import "./setup.js";\n'), ""],
])("a conflict with %s in it is the user's to resolve", (_, imports, tail) => {
  const { made } = merged(imports, tail);
  expect(places(made.refuse()).join()).toMatch(/a\.ts:\d+:1 syntax-error/);
});
