import { expect, test } from "vitest";
import { parseFragment } from "../../src/regions/fragment.js";
import { isSameCode } from "../../src/compare/same-region.js";

const same = (a, b) => isSameCode(parseFragment(a, "module", "a.tsx"), parseFragment(b, "module", "a.tsx"));

test.each([
  ['f("a", [1, 2,],);', "f(\n'a',[1,2])"],
  ['x = { "a": 1, 2: 3 };', "x = { a: 1, '2': 3 }"],
  ['class A { "a" = 1;; b() {}; }', "class A { a = 1\n b() {} }"],
  ["x = (a * b) + (c);", "x = a * b + c;"],
  ["x = a && (b && c);", "x = a && b && c;"],
  ["x = (a?.b);", "x = a?.b;"],
  ["f((x) => x, new A);", "f(x => x, new A());"],
  ["type T = | A | (B | C);", "type T = A | B | C;"],
  ["type T = | (A);", "type T = A;"],
  ["type T = { a: 1, b: 2 };", "type T = { a: 1; b: 2; };"],
  ["x = [0XAB, 1.50, 1E3, .5, 0XABn, /a/ig];", "x = [0xab, 1.5, 1e3, 0.5, 0xabn, /a/gi];"],
  ["x = 'it\\'s';", 'x = "it\'s";'],
  ["/** a b */ f();", "/**\n   * a\n   * b\n   */\nf();"],
  ["x = `a\r\nb`;", "x = `a\nb`;"],
  ["x = <p>a b <i>c</i></p>;", 'x = (\n<p>\n  a\n  b{" "}\n  <i>c</i>\n</p>);'],
])("%j is the same as %j", (a, b) => {
  expect(same(a, b)).toBe(true);
});

test.each([
  ["let x: number;", "let x: number | string;"],
  ["type T = A | B;", "type T = A & B;"],
  ["type T = (A | B)[];", "type T = A | B[];"],
  ["type T = keyof A;", "type T = readonly A;"],
  ["type T = [a?: 1];", "type T = [a: 1];"],
  ['type T = typeof import("a");', 'type T = import("a");'],
  ["type T<A extends B> = 1;", "type T<A = B> = 1;"],
  ["let x = 1;", "const x = 1;"],
  ["class A { private a = 1 }", "class A { a = 1 }"],
  ["class A { a?: 1 }", "class A { a!: 1 }"],
  ["class A { #a = 1 }", 'class A { "#a" = 1 }'],
  ["class A extends B {}", "class A implements B {}"],
  ["const { a: b } = c;", "const { a = b } = c;"],
  ["x = (a + b) * c;", "x = a + b * c;"],
  ["x = a - (b - c);", "x = a - b - c;"],
  ["x = a && b;", "x = a || b;"],
  ["x = (a?.b).c;", "x = a?.b.c;"],
  ["x = -a;", "x = +a;"],
  ["x = [a, , b];", "x = [a, b];"],
  ["for (a; ; ) {}", "for (; a; ) {}"],
  ["f<A>();", "f(A);"],
  ['x = "a b";', 'x = "a  b";'],
  ['x = "a";', "x = a;"],
  ["x = `a\n b`;", "x = `a\nb`;"],
  ["x = t`\\x41`;", "x = t`A`;"],
  ['import type { A } from "a";', 'import { A } from "a";'],
  ["function f() { return\na }", "function f() { return a }"],
  ["// a\nf();", "// b\nf();"],
  ["f(); // a", "f();"],
  ["/** @deprecated */ f(); g();", "f(); /** @deprecated */ g();"],
  ["/** @deprecated */ f();", "// @deprecated\nf();"],
  ["f(", "f("],
])("%j differs from %j", (a, b) => {
  expect(same(a, b)).toBe(false);
});
