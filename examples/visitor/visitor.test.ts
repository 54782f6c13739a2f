import { tryGenerator } from "ts-geci/testing";
import { expect, test } from "vitest";
import { Square, visitShape, type ShapeVisitor } from "./shape.js";
import { visitor } from "./visitor.js";

test("calls the method for the member", () => {
  const width: ShapeVisitor<number> = { circle: ({ radius }) => 2 * radius, square: ({ side }) => side };
  expect([visitShape({ kind: "circle", radius: 2 }, width), visitShape(new Square(), width)]).toEqual([4, 1]);
});

test("a visitor that forgets a member does not compile", () => {
  const { compilerErrors } = tryGenerator(visitor({ by: "type" }), {
    "event.ts": '/** @geci visitor */\nexport type Event = { type: "sign-in" } | { type: "sign-out" };',
    "use.ts":
      'import type { EventVisitor } from "./event.js";\nexport const visitor: EventVisitor<1> = { signIn: () => 1 };',
  });
  expect(compilerErrors).toEqual([expect.stringContaining("'signOut' is missing")]);
});

test("a member that cannot be told from the others is an error", () => {
  const { diagnostics } = tryGenerator(visitor(), '/** @geci visitor */\nexport type T = { kind: "a" } | { n: 1 };');
  expect(diagnostics).toMatchObject([{ path: "a.ts", line: 2, code: "visitor" }]);
});
