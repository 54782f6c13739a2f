// The API reference: what a file of the package exports, with its doc comments.
import { defineGenerator } from "ts-geci";
import { ts } from "ts-morph";

const oneLine = (text: string): string =>
  text.replace(/\s+/g, " ").replace(/\( /g, "(").replace(/,? \)/g, ")").replace(/[;,]$/, "").trim();

const proseOf = (node: ts.Node): string =>
  oneLine(
    ts
      .getJSDocCommentsAndTags(node)
      .map(({ comment }) => ts.getTextOfJSDocComment(comment) ?? "")
      .join(" "),
  );

/** A declaration up to its body. */
function signatureOf(node: ts.Node): string {
  const value = ts.isVariableStatement(node) ? node.declarationList.declarations[0]?.initializer : node;
  const end = value && ts.isFunctionLike(value) && "body" in value ? (value.type?.end ?? value.body?.pos) : undefined;
  const text = node.getSourceFile().text.slice(node.getStart(), end ?? node.end);
  return oneLine(text.replace(/\/\*\*[^]*?\*\//g, "")).replace(/^export |\breadonly /g, "");
}

const entryOf = (node: ts.Node): string => `- \`${signatureOf(node)}\`${proseOf(node) && `: ${proseOf(node)}`}`;

function sectionOf(statement: ts.Statement): string {
  if (!ts.isInterfaceDeclaration(statement) && !ts.isClassDeclaration(statement)) return entryOf(statement);
  const members = [...statement.members].filter(({ name }) => !name || !ts.isPrivateIdentifier(name));
  const bases =
    statement.heritageClauses?.map((clause) => `It ${oneLine(clause.getText()).replace(/ (.*)/, " `$1`.")}`) ?? [];
  const about = [proseOf(statement), ...bases].join(" ").trim();
  return [`### ${statement.name?.text}`, about, members.map(entryOf).join("\n")].filter(Boolean).join("\n\n");
}

export const apiReference = defineGenerator({
  name: "api",
  options: { from: "" },
  generate({ options, readFile }) {
    const file = ts.createSourceFile(options.from, readFile(options.from), ts.ScriptTarget.Latest, true);
    const exported = file.statements.filter(
      (statement) =>
        ts.canHaveModifiers(statement) &&
        ts.getModifiers(statement)?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword),
    );
    const isSection = (statement: ts.Statement): boolean =>
      ts.isInterfaceDeclaration(statement) || ts.isClassDeclaration(statement);
    const plain = exported.filter((statement) => !isSection(statement)).map(sectionOf);
    return [plain.join("\n"), ...exported.filter(isSection).map(sectionOf)].filter(Boolean).join("\n\n");
  },
});
