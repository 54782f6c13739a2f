import {
  callIn,
  isReference,
  mentions,
  operand,
  typeMentions,
  typeOperand,
  typeParameterParts,
  unionMembersIn,
  unionOperand,
  type Parameter,
  type TypeParameter,
} from "../../../src/kit/index.js";

// Leaves room for indentation, and for the code before the list.
const MAX_LIST_WIDTH = 80;

type Lines = readonly (string | false | undefined | Lines)[];

/** Joins lines, skipping `false` and `undefined`. */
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

/** Writes a function with no parameters that runs these statements. */
export function closure(statements: readonly string[]): string {
  const code = returned(statements);
  return code === undefined || code.includes("\n") ? block("() =>", statements) : `() => ${code}`;
}

/** If the statements are a single `return`, gives the returned expression. */
export function returned([only, ...more]: readonly string[]): string | undefined {
  return more.length === 0 && only?.startsWith("return ") ? only.slice("return ".length, -1) : undefined;
}

/** An expression that runs these statements. */
export const expressionOf = (statements: readonly string[]): string =>
  returned(statements) ?? `(${closure(statements)})()`;

export const cast = (code: string, type: string): string => `(${operand(code)} as ${type})`;

/** Prefixes a parameter's name with `_` if the body does not use it, to satisfy noUnusedParameters. */
export const declaredName = (name: string, ...body: Lines): string =>
  mentions(lines(...body), name) ? name : `_${name}`;

/** Writes an arrow function that returns `code`. `pattern` can wrap the parameter names, as in `[a, b]`. */
export function arrowFunction(names: readonly string[], code: string, pattern = (all: string): string => all): string {
  const declared = names.map((name) => declaredName(name, `(${code});`));
  return `(${pattern(declared.join(", "))}) => ${code.startsWith("{") ? `(${code})` : code}`;
}

/** If the code is just a call with exactly these arguments, returns the function that it calls. */
export function calleeIn(code: string, ...args: string[]): string | undefined {
  const call = code.endsWith(`(${args.join(", ")})`) ? callIn(code) : undefined;
  return call?.args.length === args.length ? call.callee : undefined;
}

/** Joins conditions with `||`. Returns "" for none. */
export const anyOf = (conditions: readonly string[]): string => [...new Set(conditions)].join(" || ");

export function not(condition: string): string {
  const parts = condition.split(" || ");
  return parts.every((part) => part.endsWith(" !== undefined") && isReference(part.slice(0, -" !== undefined".length)))
    ? parts.map((part) => part.replace("!==", "===")).join(" && ")
    : `!(${condition})`;
}

/** Appends `return name`, or inlines a lone `const name = ...` into it. `wrap` may add a cast. */
export function returning(
  name: string,
  statements: readonly string[],
  wrap = (code: string): string => code,
): string[] {
  const [only = "", ...more] = statements;
  const head = `const ${name} = `;
  return more.length === 0 && only.startsWith(head)
    ? [`return ${wrap(only.slice(head.length, -1))};`]
    : [...statements, `return ${wrap(name)};`];
}

export const angled = (items: readonly string[]): string => (items.length > 0 ? `<${items.join(", ")}>` : "");

export const typeArguments = (parameters: readonly TypeParameter[]): string =>
  angled(parameters.map(({ name }) => name));

/** Writes type parameters without `const`, `in` or `out`, so that they suit a class, interface or function. */
export function declarationsOf(parameters: readonly TypeParameter[], keepsDefaults = true): string[] {
  return parameters.map(({ name, text }) => {
    const { constraint, fallback } = typeParameterParts(text);
    return name + (constraint ? ` extends ${constraint}` : "") + (fallback && keepsDefaults ? ` = ${fallback}` : "");
  });
}

/** The type parameters that these types use, directly or through a constraint. An unused one is a compiler error. */
export function usedBy(types: readonly string[], parameters: readonly TypeParameter[]): TypeParameter[] {
  const used = new Set<TypeParameter>();
  const texts = [...types];
  for (const text of texts) {
    for (const parameter of parameters.filter(
      (candidate) => !used.has(candidate) && typeMentions(text, candidate.name),
    )) {
      used.add(parameter);
      texts.push(`<${parameter.text}>() => void`);
    }
  }
  return parameters.filter((parameter) => used.has(parameter));
}

export const arrayOf = (type: string): string => `${typeOperand(type)}[]`;

export const uncapitalize = (name: string): string =>
  name.replace(/^\p{Lu}+(?=\p{Lu}|$)|^./u, (start) => start.toLowerCase());

/** Writes the declarations of these parameters, without their defaults. */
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

/** Whether the text of a type includes `undefined`, `unknown` or `any`. */
export const saysUndefined = (type: string): boolean =>
  unionMembersIn(type).some((member) => ["undefined", "unknown", "any"].includes(member));

export const orUndefined = (type: string): string => (saysUndefined(type) ? type : `${unionOperand(type)} | undefined`);

/** Writes a method whose result is no subtype of the base method's. An overload returning `never` makes it compile. */
export function overriding(head: string, result: string, overrides: boolean, ...body: Lines): string {
  const signature = `${head}: ${result}`;
  return lines(
    overrides && [`${signature};`, "/** Never chosen: it lets this override the base class's. */", `${head}: never;`],
    block(signature, ...body),
  );
}

/** Escapes text for use inside a template literal. */
export const inTemplate = (text: string): string =>
  JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\"/g, '"')
    .replace(/`|\$(?=\{)/g, "\\$&");

/** A key of an object literal. Written plainly, `__proto__` would set the prototype. */
export const literalKey = (key: string): string => (key === "__proto__" ? '["__proto__"]' : key);
