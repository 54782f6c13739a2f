// Finds the scripts of Vue and Svelte files. The compiler sees only the scripts, with every offset unchanged.
import { ts } from "#compiler";

/** `start` and `end` span the text between the opening and the closing tag. */
export interface ScriptBlock {
  readonly start: number;
  readonly end: number;
  readonly tagStart: number;
  readonly attributes: ReadonlyMap<string, string>;
  /**
   * Whether this is the module-level script, which runs once and whose declarations the component's other script sees.
   */
  readonly isModule: boolean;
}

const BRACES = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
const markup = (expression: string, inTag: string): string =>
  String.raw`<!--[^]*?-->|${expression}|<(/?)([a-zA-Z][\w:.-]*)(?=[\s/>])((?:"[^"]*"|'[^']*'|${inTag})*)>`;
const VUE = markup(String.raw`\{\{[^]*?\}\}`, `[^"'>]`);
const SVELTE = markup(BRACES, `${BRACES}|[^"'>{]`);

const EMPTY_ELEMENTS = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

function attributesIn(text: string): Map<string, string> {
  const found = [...text.matchAll(/([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g)];
  return new Map(found.map(([, name = "", double, single, bare]) => [name, double ?? single ?? bare ?? ""]));
}

/** The component's own script blocks, without any that are in a comment, nested in markup, or in another language. */
export function scriptBlocks(path: string, text: string): ScriptBlock[] {
  const isVue = /\.vue$/i.test(path);
  const tokens = new RegExp(isVue ? VUE : SVELTE, "g");
  const blocks: ScriptBlock[] = [];
  const open: string[] = [];
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    const { 1: slash, 2: name, 3: rest = "", index: tagStart } = token;
    if (name === undefined || rest.endsWith("/") || EMPTY_ELEMENTS.test(name)) continue;
    if (slash) {
      if (open.includes(name)) open.length = open.lastIndexOf(name);
      continue;
    }
    const attributes = attributesIn(rest);
    const isOwnBlock = isVue && open.length === 0 && (name !== "template" || attributes.has("lang"));
    if (!isOwnBlock && !/^(?:script|style|textarea)$/.test(name)) {
      open.push(name);
      continue;
    }
    const start = tokens.lastIndex;
    const end = text.indexOf(`</${name}`, start);
    tokens.lastIndex = end < 0 ? text.length : end;
    const isCode = name === "script" && /^(?:[jt]sx?|typescript|javascript)$/.test(attributes.get("lang") ?? "js");
    const isModule = isVue ? !attributes.has("setup") : attributes.has("module") || attributes.has("context");
    if (isCode && open.length === 0) blocks.push({ start, end: tokens.lastIndex, tagStart, attributes, isModule });
  }
  return blocks;
}

export const blockAt = (blocks: readonly ScriptBlock[], offset: number): ScriptBlock | undefined =>
  blocks.find(({ start, end }) => start <= offset && offset <= end);

export function scriptKindOf(blocks: readonly ScriptBlock[]): ts.ScriptKind {
  const languages = blocks.map(({ attributes }) => attributes.get("lang"));
  if (languages.includes("tsx")) return ts.ScriptKind.TSX;
  return languages.includes("ts") || languages.includes("typescript") ? ts.ScriptKind.TS : ts.ScriptKind.JS;
}

/** Declares each type parameter from the script tag's `generic` attribute as an alias of its constraint. */
function genericsOf({ attributes }: ScriptBlock): string {
  const list = attributes.get("generic") ?? attributes.get("generics");
  if (!list) return "";
  const file = ts.createSourceFile("generics.ts", `function _<${list}>() {}`, ts.ScriptTarget.Latest);
  const { typeParameters = [] } = file.statements[0] as ts.FunctionDeclaration;
  return typeParameters
    .map(({ name, constraint }) => `type ${name.text}=${constraint?.getText(file) ?? "unknown"};`)
    .join("");
}

/**
 * The file with its markup replaced by spaces. Each script's tags are replaced by aliases for its generics and by
 * `export {}`.
 */
export function scriptOf(text: string, blocks: readonly ScriptBlock[]): string {
  let script = "";
  const padTo = (offset: number): void => void (script += text.slice(script.length, offset).replace(/[^\r\n]/g, " "));
  for (const block of blocks) {
    const { tagStart, start, end } = block;
    const generics = genericsOf(block);
    padTo(tagStart);
    if (generics.length <= start - tagStart) script += generics;
    padTo(start);
    script += text.slice(start, end);
    if (text.startsWith("</script>", end))
      script += /[\r\n][ \t]*$/.test(text.slice(start, end)) ? "export{};" : ";export{}";
  }
  padTo(text.length);
  return script;
}

/** Whether a name looks like a macro of Vue or a rune of Svelte, which the framework's compiler provides. */
export const isCompilerMacro = (name: string): boolean => /^(?:\$|define[A-Z]|withDefaults$)/.test(name);

export const isSvelte = (path: string): boolean => /\.svelte(?:\.[jt]s)?$/i.test(path);

/** The rune that an expression calls, such as `$derived` for `$derived.by(...)`. */
export function runeOf(node: ts.Node | undefined): string | undefined {
  const callee = node && ts.isCallExpression(node) ? node.expression : undefined;
  const root = callee && ts.isPropertyAccessExpression(callee) ? callee.expression : callee;
  return root && ts.isIdentifier(root) && ["$state", "$derived"].includes(root.text) ? root.text : undefined;
}
