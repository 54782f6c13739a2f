import { tryGenerator } from "ts-geci/testing";
import { expect, test } from "vitest";
import { Literal } from "./expression.js";
import { subclassVisitor } from "./subclass-visitor.js";
import { Sum } from "./sum.js";
import { visitExpression, type ExpressionVisitor } from "./visit.js";

test("calls the method for the subclass", () => {
  const value: ExpressionVisitor<number> = {
    literal: (node) => node.value,
    sum: ({ terms }) => terms.reduce((total, term) => total + visitExpression(term, value), 0),
  };
  expect(visitExpression(new Sum([new Literal(1), new Literal(2)]), value)).toBe(3);
});

test("a visitor that forgets a subclass does not compile", () => {
  const { compilerErrors } = tryGenerator(subclassVisitor(), {
    "pet.ts": "export abstract class Pet { name = ''; }\nexport class Cat extends Pet {}",
    "dog.ts": 'import { Pet } from "./pet.js";\nexport class Dog extends Pet {}',
    "visit.ts": `import type { Pet } from "./pet.js";
      //<editor-fold id="subclassVisitor" for="Pet">
      //</editor-fold>
      export const legs: PetVisitor<number> = { cat: () => 4 };`,
  });
  expect(compilerErrors).toEqual([expect.stringContaining("'dog' is missing")]);
});
