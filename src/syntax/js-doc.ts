// Files are parsed without JSDoc, which is quicker. This adds the JSDoc nodes when a generator asks for a syntax node.
import { ts } from "#compiler";
import { keptBy } from "../support/once.js";
import { visitAll } from "./tree.js";

type Documented = ts.Node & { jsDoc?: ts.JSDoc[] };

export const addJsDoc: (file: ts.SourceFile) => true = keptBy((file) => {
  const placeOf = ({ kind, pos, end }: ts.Node): string => `${kind} ${pos} ${end}`;
  const comments = new Map<string, ts.JSDoc[]>();
  visitAll(ts.createSourceFile(file.fileName, file.text, ts.ScriptTarget.Latest, true), (node: Documented) => {
    if (node.jsDoc) comments.set(placeOf(node), node.jsDoc);
  });
  visitAll(file, (node: Documented) => {
    const own = comments.get(placeOf(node));
    if (own) node.jsDoc ??= own.map((comment) => Object.assign(comment, { parent: node }));
  });
  return true;
});
