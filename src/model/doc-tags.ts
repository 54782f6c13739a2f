// The JSDoc tags of a declaration, read from its comments' text: the compiler's parser drops backticks and braces.
import { ts } from "#compiler";
import type { DocTag } from "../kit/model.js";
import { addressOf } from "../project/index/statements.js";
import { isLibraryFile } from "../project/library.js";
import { trails } from "../regions/tags.js";
import type { Span } from "../syntax/edits.js";
import { importsOf } from "../syntax/imports.js";
import { statementOf } from "../syntax/targets.js";
import { commentsBefore } from "../syntax/tree.js";
import { checkerOf, type Site } from "./site.js";

const TAG = /(?<=^|\s)@([a-z][\w-]*)/gi;

/** A comment's text with its stars and code blocks replaced by spaces, so that offsets are unchanged. */
function proseOf(comment: string): string {
  const blank = (text: string): string => text.replace(/[^\r\n]/g, " ");
  const inside = `  ${comment.slice(2, comment.startsWith("/*") ? -2 : undefined)}`.replace(/^[ \t]*\*/gm, blank);
  return inside
    .split("```")
    .map((part, index) => (index % 2 === 1 ? blank(part) : part))
    .join("   ");
}

const isDoc = (text: string, comment: Span): boolean => text.startsWith("/**", comment.start) && !trails(text, comment);

export function docTagsOf(site: Site, declaration: ts.Node | undefined): DocTag[] {
  const file = declaration?.getSourceFile();
  if (!declaration || !file || isLibraryFile(file)) return [];
  const comments = commentsBefore(statementOf(declaration) ?? declaration);
  return tagsIn(
    site,
    declaration,
    comments.filter((comment) => isDoc(file.text, comment)),
  );
}

/** Only comments that start with a tag count, so that prose and code that is commented out do not. */
export function commentTagsOf(site: Site, member: ts.Node): DocTag[] {
  const { text } = member.getSourceFile();
  const above = commentsBefore(member).filter((comment) => !isDoc(text, comment) && !trails(text, comment));
  const after = (ts.getTrailingCommentRanges(text, member.end) ?? [])
    .map(({ pos, end }) => ({ start: pos, end }))
    .filter((comment) => trails(text, comment));
  const startsWithTag = (comment: Span): boolean => proseOf(text.slice(comment.start, comment.end)).trim()[0] === "@";
  return tagsIn(site, member, [...above, ...after].filter(startsWithTag));
}

function tagsIn(site: Site, declaration: ts.Node, comments: readonly Span[]): DocTag[] {
  const { text, fileName } = declaration.getSourceFile();
  return comments.flatMap(({ start, end }) => {
    const prose = proseOf(text.slice(start, end));
    const matches = [...prose.matchAll(TAG)];
    return matches.map(({ 0: head, 1: name = "", index }, place): DocTag => {
      const rest = prose.slice(index + head.length);
      const lines = prose.slice(index + head.length, matches[place + 1]?.index).split("\n");
      return {
        name,
        text: lines
          .map((line) => line.trim())
          .join("\n")
          .trim(),
        restOfLine: rest.split("\n", 1).join().trim(),
        id: `${fileName} ${start + index}`,
        inPackage: fileName.includes("/node_modules/"),
        get location() {
          return site.locate(declaration, start + index);
        },
        valueNamed: (wanted) => valueAt(site, declaration, wanted),
      };
    });
  });
}

/** A member's JSDoc tags. A redeclared member inherits each tag of its bases that it does not have itself. */
export function memberTagsOf(site: Site, declarations: readonly ts.Node[], name: string): DocTag[] {
  const own = declarations.flatMap((declaration) => docTagsOf(site, declaration));
  const [first] = declarations;
  const holder = first && (ts.isParameter(first) ? first.parent.parent : first.parent);
  if (!holder || !(ts.isClassLike(holder) || ts.isInterfaceDeclaration(holder)) || !holder.heritageClauses) return own;
  const type = checkerOf(site).getTypeAtLocation(holder);
  const inherited = (type.getBaseTypes() ?? []).flatMap((base) =>
    memberTagsOf(site, base.getProperty(name)?.declarations ?? [], name),
  );
  return [...own, ...inherited.filter((tag) => !own.some((other) => other.name === tag.name))];
}

function valueAt(site: Site, declaration: ts.Node, path: string): ReturnType<DocTag["valueNamed"]> {
  const checker = checkerOf(site);
  const file = declaration.getSourceFile();
  const [name = "", ...keys] = path.split(".");
  const followed = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  site.dependOn(["declaration", addressOf(declaration)[0], name]);
  const found = checker.resolveName(name, declaration, ts.SymbolFlags.Value, false);
  const symbol = found && followed(found);
  const member = keys.reduce((outer, key) => outer && checker.getTypeOfSymbol(outer).getProperty(key), symbol);
  if (!symbol || !member) return undefined;
  const type = site.resolve(checker.getTypeOfSymbol(member), undefined);
  site.dependOnName(name);
  const here = checker.resolveName(name, site.scope, ts.SymbolFlags.Value, false);
  if (here && followed(here) === symbol && file === site.scope.getSourceFile()) return { type, reached: [name] };
  const imported = importsOf(file).find(({ local }) => local === name);
  const home = (symbol.valueDeclaration ?? file).getSourceFile();
  if (isLibraryFile(home)) return { type, reached: [name] };
  if (imported && home.fileName.includes("/node_modules/")) return { type, reached: [imported.name, imported.from] };
  site.dependOn(["exported", home.fileName, undefined]);
  const module = checker.getSymbolAtLocation(home);
  const exported = module && checker.getExportsOfModule(module).find((other) => followed(other) === symbol);
  return exported ? { type, reached: [exported.name, site.specifierTo(home.fileName)] } : { type };
}
