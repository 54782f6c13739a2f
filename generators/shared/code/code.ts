import type { Parameter, TypeParameter } from "../../../src/kit/index.js";

// Leaves room for indentation, and for what stands before the list.
const MAX_LIST_WIDTH = 80;

type Lines = readonly (string | false | undefined | Lines)[];

/** Joins lines, passing over the `false` of a condition that did not hold. */
export function lines(...parts: Lines): string {
  const kept: string[] = [];
  for (const part of parts)
    if (typeof part === "string") kept.push(part);
    else if (part && part.length > 0) kept.push(lines(...part));
  return kept.join("\n");
}

export const block = (head: string, ...body: Lines): string => lines(`${head} {`, ...body, "}");

/** A list in brackets: on one line if it is short, or else an item a line. */
export function list(open: string, items: readonly string[], close: string): string {
  const padding = open.endsWith("{") && items.length > 0 ? " " : "";
  const oneLine = open + padding + items.join(", ") + padding + close;
  const hugs = items.length === 1 && open.endsWith("(") && /^[{[]/.test(items[0] ?? "");
  if (hugs || items.length === 0 || (oneLine.length <= MAX_LIST_WIDTH && !oneLine.includes("\n"))) return oneLine;
  const isRest = (item: string): boolean => close.startsWith(")") && item.startsWith("...");
  return lines(
    open,
    items.map((item) => (isRest(item) && item === items.at(-1) ? item : `${item},`)),
    close,
  );
}

/** `if (condition) statement`, with braces where one line would be long. */
export function when(condition: string | undefined, statement: string): string {
  if (condition === undefined) return statement;
  const oneLine = `if (${condition}) ${statement}`;
  return oneLine.length <= MAX_LIST_WIDTH + 20 && !oneLine.includes("\n")
    ? oneLine
    : block(`if (${condition})`, statement);
}

/** A function of no parameters that runs these statements. */
export function closure(statements: readonly string[]): string {
  const [only = "", ...more] = statements;
  const isReturn = more.length === 0 && only.startsWith("return ") && !only.includes("\n");
  return isReturn ? `() => ${only.slice("return ".length, -1)}` : block("() =>", statements);
}

/** An expression that binds tightly enough to stand before `as` or `??`. */
export const operand = (code: string): string => (/ [?|&]/.test(code) ? `(${code})` : code);

/** Conditions joined with `||`; or "" for none. */
export const anyOf = (conditions: readonly string[]): string => [...new Set(conditions)].join(" || ");

export function not(condition: string): string {
  const parts = condition.split(" || ");
  return parts.every((part) => /^[^\s()]+ !== undefined$/.test(part))
    ? parts.map((part) => part.replace("!==", "===")).join(" && ")
    : `!(${condition})`;
}

/** Statements that declare a variable, and then its return; or the return alone, where the declaration is all. `cast` wraps the value. */
export function returning(
  name: string,
  statements: readonly string[],
  cast = (code: string): string => code,
): string[] {
  const [only = "", ...more] = statements;
  const head = `const ${name} = `;
  return more.length === 0 && only.startsWith(head)
    ? [`return ${cast(only.slice(head.length, -1))};`]
    : [...statements, `return ${cast(name)};`];
}

export const angled = (items: readonly string[]): string => (items.length > 0 ? `<${items.join(", ")}>` : "");

export const typeArguments = (parameters: readonly TypeParameter[]): string =>
  angled(parameters.map(({ name }) => name));

/** Declarations that are valid on a class, an interface and a function alike. */
export function declarationsOf(parameters: readonly TypeParameter[]): string[] {
  return parameters.map(({ text }) => text.replace(/^(?:(?:const|in|out) )+/, ""));
}

export const mentions = (text: string, name: string): boolean =>
  new RegExp(`(?<![\\w$]|[^.]\\.)${name.replaceAll("$", "\\$")}(?![\\w$])`).test(
    text.replace(/"[^"]*"|'[^']*'|(?<![\w$])[\w$]+\??:/g, " "),
  );

/** The type parameters that these types use, directly or through a constraint. An unused one is a compiler error. */
export function usedBy(types: readonly string[], parameters: readonly TypeParameter[]): TypeParameter[] {
  const used = new Set<TypeParameter>();
  const texts = [...types];
  for (const text of texts) {
    for (const parameter of parameters.filter((candidate) => !used.has(candidate) && mentions(text, candidate.name))) {
      used.add(parameter);
      texts.push(parameter.text);
    }
  }
  return parameters.filter((parameter) => used.has(parameter));
}

export const arrayOf = (type: string): string =>
  /^[\w$.]+(?:\[\])*$/.test(type) ? `${type}[]` : /^[\w$.]+<[^<>]*>$/.test(type) ? `${type}[]` : `(${type})[]`;

export const uncapitalize = (name: string): string =>
  name.replace(/^\p{Lu}+(?=\p{Lu}|$)|^./u, (start) => start.toLowerCase());

/** In a static member or another class, `this` would mean something else. */
export function withoutThis(type: string, { thisType }: { readonly thisType: string }): string {
  return type.replace(/"[^"]*"|'[^']*'|(?<![\w$.]|typeof )this(?![\w$:])/g, (match) =>
    match === "this" ? thisType : match,
  );
}

/** A parameter list as it is declared. */
export function parameterList(
  parameters: readonly Parameter[],
  typeOf = ({ type }: Parameter): string => type,
): string[] {
  const lastRequired = parameters.findLastIndex(({ optional, rest }) => !optional && !rest);
  return parameters.map((parameter, index) => {
    const { name, optional, rest } = parameter;
    // A default before a required parameter means that undefined may be passed.
    if (optional && index < lastRequired) return `${name}: ${orUndefined(typeOf(parameter))}`;
    return `${rest ? "..." : ""}${name}${optional ? "?" : ""}: ${typeOf(parameter)}`;
  });
}

export const argumentList = (parameters: readonly Parameter[]): string[] =>
  parameters.map(({ name, rest }) => (rest ? `...${name}` : name));

export function orUndefined(type: string): string {
  if (/\| undefined$|^(?:unknown|any)$/.test(type)) return type;
  return `${/=>|\bextends\b/.test(type) ? `(${type})` : type} | undefined`;
}

/** A method whose result is no subtype of its base class's. An overload that returns `never` makes the two agree. */
export function overriding(head: string, result: string, overrides: boolean, ...body: Lines): string {
  const signature = `${head}: ${result}`;
  return lines(
    overrides && [`${signature};`, "/** Never chosen: it lets this override the base class's. */", `${head}: never;`],
    block(signature, ...body),
  );
}

/** Text as it is written inside a template literal. */
export const inTemplate = (text: string): string =>
  JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\"/g, '"')
    .replace(/`|\$(?=\{)/g, "\\$&");

/** A key of an object literal. Written plainly, `__proto__` would set the prototype. */
export const literalKey = (key: string): string => (key === "__proto__" ? '["__proto__"]' : key);
