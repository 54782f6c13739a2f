import * as prettier from "prettier";
import { expect, test } from "vitest";
import { defineGenerator } from "../../src/index.js";
import { checksumOf, matchesChecksum } from "../../src/compare/checksum.js";
import { parseFragment } from "../../src/regions/fragment.js";
import { isSameCode } from "../../src/compare/same-region.js";
import { project } from "../support/project.js";

const parsed = (code) => parseFragment(code, "module", "a.tsx");

test.each([
  "css`a>b,.c:hover{COLOR:#FFF;margin:.50PX -1.0em!important;content:'a  b';background:url(//x/a.png)}`",
  "styled.div.attrs({a:1})`${mixin};width:calc(${w}px + 2px);/* it's */ @media (min-width:100px){&[a=b] .c{top:0}}`",
  "html`<div class=' a  b' id=x style='color:red;top:0'><p>Some <b>bold</b>, ${text}<br>more</p><input disabled></div>`",
  "html`<ul>${items.map((i) => html`<li @click=${f}>${i}<li>b</li>`)}</ul><button type='button'>Go on</button><my-el></my-el>`",
  "html`<style>a{top:0}</style><script>f('a')</script><!-- it's here --><pre>a\n  b</pre><select><option>a</option></select>`",
  "/* HTML */ `<div><span>a</span><h1>b</h1></div>`",
  'gql`query Q($a:Int=1,$b:[ID!]){user(id:$a,s:"a  b"){...F,... on U{name}}} ${F}`',
  "markdown`\n  Title\n  * a\n  * __b__\n`",
  "<style jsx>{`a{top:0}`}</style>",
])("Prettier's layout of %s does not count", async (template) => {
  const code = `x = ${template};`;
  for (const options of [{ printWidth: 20, singleQuote: true }, { printWidth: 120 }]) {
    const formatted = await prettier.format(code, { ...options, filepath: "a.tsx" });
    expect(isSameCode(parsed(code), parsed(formatted)), formatted).toBe(true);
  }
});

test.each([
  ["css`a{top:0}`", "css`a{top:1}`"],
  ["css`a .b{top:0}`", "css`a.b{top:0}`"],
  ["css`a :hover{top:0}`", "css`a:hover{top:0}`"],
  ["css`.A{top:0}`", "css`.a{top:0}`"],
  ["css`margin:1px 2px`", "css`margin:12px`"],
  ["css`content:'a  b'`", "css`content:'a b'`"],
  ["css`top:${a}`", "css`top:${b}`"],
  ["css`top:${a}px`", "css`top:${a} px`"],
  ["html`<b>a</b> <i>b</i>`", "html`<b>a</b><i>b</i>`"],
  ["html`<p>a b</p>`", "html`<p>ab</p>`"],
  ["html`<p>a</p>b`", "html`<p>ab</p>`"],
  ["html`<pre>a  b</pre>`", "html`<pre>a b</pre>`"],
  ["html`<a title='a  b'></a>`", "html`<a title='a b'></a>`"],
  ["gql`{a b}`", "gql`{ab}`"],
  ["md`a`", "md`b`"],
  ["sql`a  b`", "sql`a b`"],
])("%s differs from %s", (a, b) => {
  expect(isSameCode(parsed(a), parsed(b))).toBe(false);
});

test("stored checksums of templates stay valid, in both schemes", () => {
  const code = parsed("x = [css`a{top:.5px}`, html`<p id=a>${b} c</p>`, gql`{a}`, md`* a`];");
  expect(matchesChecksum(code, "1:5096ed2b")).toBe(true);
  expect(checksumOf(code)).toMatchInlineSnapshot(`"2:795c248d"`);
});

test("a formatted template is current and no hand edit, until its text changes", () => {
  const view = (word) => [
    defineGenerator({ name: "view", generate: () => `v = html\`<div><p>${word}</p></div>\`;` })(),
  ];
  const made = project({ "a.ts": "// @geci view\nexport class A {}\n", ".prettierrc": { printWidth: 20 } });
  made.install("prettier").generate({ generators: view("old"), checksum: true });
  expect([made.warnings, made.read()]).toEqual([[], expect.stringMatching(/<div>\n/)]);
  expect(made.generate({ generators: view("new") }).read()).toContain("new");
});
