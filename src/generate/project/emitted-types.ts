// The types of a found declaration are printed as in its own file. This adds the imports that an emitted file needs for
// them.
import { ts } from "#compiler";
import { freeName } from "../../kit/names.js";
import { replaceName } from "../../model/inline-imports.js";
import { isRelative } from "../../project/specifiers.js";
import { exportsIn } from "../../regions/exports.js";
import { parseFragment } from "../../regions/fragment.js";
import { Problem } from "../../report/diagnostic.js";
import { identifiersIn, isBinding } from "../../syntax/bindings.js";
import { importsOf, type ImportBinding } from "../../syntax/imports.js";
import { visitAll } from "../../syntax/tree.js";
import type { JobSite } from "../model-site.js";

function typeNamesIn(file: ts.SourceFile): Set<string> {
  const names = new Set<string>();
  visitAll(file, (node) => {
    let name = ts.isTypeReferenceNode(node) ? node.typeName : ts.isTypeQueryNode(node) ? node.exprName : undefined;
    while (name && ts.isQualifiedName(name)) name = name.left;
    if (name) names.add(name.text);
  });
  return names;
}

/** The distinct meanings of a name in the files whose declarations the generator has used. */
function meaningsOf(site: JobSite, local: string): ImportBinding[] {
  const all = [...site.effects.declaringFiles].flatMap((home): ImportBinding[] => {
    const imported = importsOf(home).find((binding) => binding.local === local);
    const isOwn = exportsIn(home).some(({ name, from }) => name === local && from === undefined);
    if (!imported) return isOwn ? [{ name: local, local, from: "", file: home.fileName, isType: true }] : [];
    const { name, from } = imported;
    return [
      { name, local, from, isType: true, file: isRelative(from) ? site.fileNamed(from, home.fileName) : undefined },
    ];
  });
  return [...new Map(all.map((binding) => [`${binding.name} ${binding.file ?? binding.from}`, binding])).values()];
}

export function withTypeImports(
  site: JobSite,
  path: string,
  given: string,
): { text: string; imports: ImportBinding[] } {
  const { effects, job } = site;
  const tree = parseFragment(given, "module", path).file;
  const bound = new Set([
    ...identifiersIn(tree, isBinding).map(({ text }) => text),
    ...effects.imports.map(({ local }) => local),
  ]);
  const imports = [...typeNamesIn(tree)]
    .filter((name) => !bound.has(name))
    .flatMap((name) => {
      const meanings = meaningsOf(site, name);
      if (meanings.length < 2) return meanings;
      throw new Problem({
        code: "name-clash",
        message: `${job.generator.name} emits the type ${name}, and the files that it reads mean different types by that name.`,
        remedy: "Rename one, or emit a file for each.",
      });
    });
  let text = given;
  for (const [code, { name, from, file }] of effects.inlineImports) {
    if (!text.includes(code)) continue;
    const known = [...imports, ...effects.imports].find(
      (other) => other.name === name && (other.file ?? other.from) === (file ?? from),
    );
    const local =
      known?.local ?? freeName(name, (other) => bound.has(other) || imports.some((one) => one.local === other));
    if (!known) imports.push({ name, local, from, file, isType: true });
    text = replaceName(text, code, () => local);
  }
  return { text, imports };
}
