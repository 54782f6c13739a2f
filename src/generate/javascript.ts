// Generators write TypeScript. For a JavaScript file the types are erased, and code that needs more than that is
// refused.
import { ts } from "#compiler";
import { erasureOf } from "../languages/erase-types.js";
import { checkerOf } from "../model/site.js";
import type { Job, MarkedFile } from "../plan/job.js";
import { parseFragment, type Placement } from "../regions/fragment.js";
import { Problem, type Finding } from "../report/diagnostic.js";
import { identifiersIn, unbound } from "../syntax/bindings.js";
import { applyEdits } from "../syntax/edits.js";
import { importsOf, type ImportBinding } from "../syntax/imports.js";
import { hasModifier, isJavaScript } from "../syntax/tree.js";
import type { JobSite } from "./model-site.js";

const refusal = ({ generator, offset }: Job, what: string, remedy: string): Problem =>
  new Problem({ code: "not-javascript", message: `${generator.name} ${what}.`, remedy, at: offset });

function isCommonJs(file: ts.SourceFile): boolean {
  if (!isJavaScript(file) || file.fileName.endsWith(".cjs")) return isJavaScript(file);
  const isOfCommonJs = (name: ts.Identifier): boolean => ["module", "exports", "require"].includes(name.text);
  return !file.statements.some(isModuleSyntax) && unbound(identifiersIn(file, isOfCommonJs)).length > 0;
}

const isModuleSyntax = (node: ts.Node): boolean =>
  [ts.isImportDeclaration, ts.isExportDeclaration, ts.isExportAssignment].some((test) => test(node)) ||
  hasModifier(node, ts.SyntaxKind.ExportKeyword);

const TO_A_MODULE = "Make the file an ES module, or write that code by hand.";

/** Erases the types if the job's file is JavaScript. Code that does not parse is returned unchanged. */
export function inLanguageOf(job: Job, code: string, placement: Placement): string {
  const file = job.container.getSourceFile();
  if (!isJavaScript(file)) return code;
  const plain = parseFragment(code, placement, "typed.ts");
  const { nodes, offset, fault } = plain.fault ? parseFragment(code, placement, "typed.tsx") : plain;
  if (fault) return code;
  const { spans, obstacle } = erasureOf(nodes);
  if (obstacle)
    throw refusal(job, `would write ${obstacle}, which JavaScript does not have`, "Use it in a TypeScript file.");
  if (nodes.some(isModuleSyntax) && isCommonJs(file))
    throw refusal(job, "would write an import or export, which a CommonJS file cannot hold", TO_A_MODULE);
  const edits = spans.map(({ start, end }) => ({ start: Math.max(0, start - offset), end: end - offset, text: "" }));
  return applyEdits(code, edits).trim();
}

export function importsIntoCommonJs({ blank, jobs }: MarkedFile, imports: readonly ImportBinding[]): Finding[] {
  if (imports.length === 0 || !isCommonJs(blank)) return [];
  const added = imports.find(({ local }) => !importsOf(blank).some((binding) => binding.local === local));
  const message = `The generated code needs to import "${added?.local}", which a CommonJS file cannot do.`;
  return added ? [{ code: "not-javascript", message, remedy: TO_A_MODULE, at: jobs[0]?.offset }] : [];
}

/**
 * Refuses a JavaScript class that creates a field only by assignment. Generators would silently leave that field out.
 */
export function assertFieldsDeclared(site: JobSite): void {
  const { target, generator } = site.job;
  if (!target || !ts.isClassLike(target) || !isJavaScript(target) || !generator.definition.membersOnly) return;
  // A prefilter that spares the checker.
  if (!target.heritageClauses && !/\bthis\b/.test(target.getText())) return;
  const checker = checkerOf(site);
  const isDeclared = (type: ts.Type, name: string): boolean =>
    (type.getProperty(name)?.declarations ?? []).some((node) => !ts.isExpression(node)) ||
    (type.getBaseTypes() ?? []).some((base) => isDeclared(base, name));
  const { symbol } = checker.getTypeAtLocation(site.view.fromBlank(target));
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const names = type
    .getProperties()
    .filter(({ name, declarations }) => declarations?.every(ts.isExpression) && !isDeclared(type, name))
    .map(({ name }) => name);
  if (names.length > 0)
    throw refusal(
      site.job,
      `sees only declared fields, and this class gets ${names.map((name) => `"${name}"`).join(", ")} by assignment alone`,
      `Declare each in the body of the class that assigns it, as in: ${names[0]};`,
    );
}
