// Maps a file's name to its language and comment syntax.

/** `close` is empty for a comment that ends with its line. */
export interface CommentSyntax {
  readonly open: string;
  readonly close: string;
}

export interface Language {
  /** A component is a Vue or Svelte file: markup around blocks of script. */
  readonly kind: "typescript" | "javascript" | "component" | "markdown" | "text";
  /** The most usual syntax comes first. */
  readonly comments: readonly CommentSyntax[];
}

const line = (open: string): CommentSyntax => ({ open, close: "" });
const [HASH, DASHES, SLASHES, SEMICOLON] = [line("#"), line("--"), line("//"), line(";")];
const BLOCK = { open: "/*", close: "*/" };
const HTML = { open: "<!--", close: "-->" };

const named = (endings: string, kind: Language["kind"], ...comments: CommentSyntax[]): [string, Language][] =>
  endings.split(" ").map((ending) => [ending, { kind, comments }]);

const LANGUAGES = new Map([
  ...named("ts tsx mts cts", "typescript", SLASHES, BLOCK),
  ...named("js jsx mjs cjs", "javascript", SLASHES, BLOCK),
  ...named("vue svelte", "component", HTML),
  ...named("md markdown", "markdown", HTML),
  ...named("yaml yml toml sh bash zsh py rb pl r ps1 graphql gql env properties conf mk", "text", HASH),
  ...named("dockerfile containerfile makefile gitignore dockerignore gitattributes codeowners", "text", HASH),
  ...named("ini cfg editorconfig npmrc", "text", HASH, SEMICOLON),
  ...named("tf tfvars hcl", "text", HASH, SLASHES, BLOCK),
  ...named("sql", "text", DASHES, BLOCK, HASH),
  ...named("lua hs elm", "text", DASHES),
  ...named("css", "text", BLOCK),
  ...named("scss less jsonc json5 proto prisma c h cpp cs dart go java kt rs swift gradle", "text", SLASHES, BLOCK),
  ...named("html htm xml svg", "text", HTML, SLASHES, BLOCK),
]);

const UNKNOWN: Language = { kind: "text", comments: [HASH, DASHES, SLASHES, BLOCK, HTML, SEMICOLON] };

export function languageOf(path: string): Language {
  if (path.endsWith(".ts")) return LANGUAGES.get("ts") as Language;
  const name = path.slice(path.lastIndexOf("/") + 1).toLowerCase();
  const byEnding = LANGUAGES.get(name.slice(name.lastIndexOf(".") + 1));
  return byEnding ?? LANGUAGES.get(/^\.?(dockerfile|env)\./.exec(name)?.[1] ?? "") ?? UNKNOWN;
}

export const isKnownLanguage = (path: string): boolean => languageOf(path) !== UNKNOWN;

/** Whether the file is TypeScript, JavaScript or a component, and so has something for the compiler to read. */
export const holdsCode = (path: string): boolean => !["markdown", "text"].includes(languageOf(path).kind);

/** The syntax for a comment at the top of a file. Undefined if the format is unknown or has no comments, like JSON. */
export const commentSyntaxOf = (path: string): CommentSyntax | undefined =>
  isKnownLanguage(path) ? languageOf(path).comments[0] : undefined;
