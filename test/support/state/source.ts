// Writes a random hierarchy as a user would. Each class has `peek()`, which shows its fields as they are stored.
import { fieldsOf, isInput } from "./hierarchies.js";

const TAGS = {
  cloner: ["cloner", "builder", "mapper", "equals", "toString", "fields"],
  record: ["record", "builder", "mapper", "fields"],
};

export const capital = (name) => name[0].toUpperCase() + name.slice(1);

const typeOf = (field) => (field.list ? "number[]" : "number");
const slot = ({ storage, name }) => `this.${/[#_]$/.exec(storage)?.[0] ?? ""}${name}`;
const declared = ({ storage, name }) => (/[#_]$/.test(storage) ? storage + name : `${storage} ${name}`);
const inputTag = (field) => (field.conversion ? '/** @geci mapper input="stored" */ ' : "");
const indented = (lines) => lines.map((line) => `  ${line}`);

function argument({ style }, { name, initial }) {
  if (style !== "options") return name;
  return initial ? `(options.${name} ?? ${initial})` : `options.${name}`;
}

function guard({ check, name }, value) {
  if (!check) return [];
  return [`if (${value} ${check === "negative" ? "< 0" : "> 99"}) throw new RangeError("bad ${name}");`];
}

function formula(hierarchy, { sources, from }) {
  const term = (source) => (from === "this" ? slot(source) : argument(hierarchy, source));
  return `${sources.map((source, n) => `${term(source)}${source.list ? ".length" : ""} * ${n + 2}`).join(" + ")} + 7`;
}

const computed = (hierarchy, field) => (field.role === "id" ? "++lastId" : formula(hierarchy, field));

function declaration(hierarchy, field) {
  if (field.property) return [];
  if (field.role === "cache") {
    return [`/** @geci ${field.lazy ? 'accessor lazy="42"' : "transient"} */`, `${declared(field)}?: number;`];
  }
  let initial;
  if (field.initialiser) initial = computed(hierarchy, field);
  else if (field.setter) initial = field.initial * 10;
  else if (!field.parameter) initial = field.initial;
  const line = `${declared(field)}: ${typeOf(field)}${initial ? ` = ${initial}` : ""};`;
  return field.conversion ? [inputTag(field).trim(), line] : [line];
}

function store(hierarchy, field) {
  const value = argument(hierarchy, field);
  if (field.setter === "property") return [`this.${field.name} = ${value};`];
  if (field.setter === "method") return [`this.set${capital(field.name)}(${value});`];
  const assign = (expression) => `${slot(field)} = ${expression};`;
  const plain = field.property ? [] : [assign(value)];
  const ways = {
    assignment: [assign(`${value} * 100 + 1`)],
    parameter: [`${value} = ${value} * 100 + 1;`, ...plain],
    method: [...plain, `this.scale${capital(field.name)}();`],
    sort: [assign(`${value}.sort((a, b) => a - b)`)],
    push: [`${value}.push(0);`, ...plain],
  };
  return [...guard(field, value), ...(ways[field.conversion] ?? plain)];
}

function signature({ style }, parameters, own) {
  const fallback = (field) => (field.initial ? ` = ${field.initial}` : "");
  if (style === "positional") {
    const head = (field) => (field.property && own.includes(field) ? inputTag(field) + declared(field) : field.name);
    return parameters.map((field) => `${head(field)}: ${typeOf(field)}${fallback(field)}`).join(", ");
  }
  if (parameters.length === 0) return "";
  const type = parameters.map((field) => `${field.name}${field.initial ? "?" : ""}: ${typeOf(field)}`).join("; ");
  const pattern = parameters.map((field) => field.name + fallback(field)).join(", ");
  return `${style === "options" ? "options" : `{ ${pattern} }`}: { ${type} }`;
}

function superArguments({ style }, parameters) {
  const names = parameters.map(({ name }) => name).join(", ");
  return names && { positional: names, options: "options", destructured: `{ ${names} }` }[style];
}

function constructorOf(hierarchy, depth) {
  if (hierarchy.style === "none") return [];
  const { name, fields } = hierarchy.levels[depth];
  const parameters = fieldsOf(hierarchy, depth).filter((field) => field.parameter);
  const inherited = parameters.filter((field) => !fields.includes(field));
  const body = [
    ...(depth > 0 ? [`super(${superArguments(hierarchy, inherited)});`] : []),
    ...fields.filter((field) => field.parameter).flatMap((field) => store(hierarchy, field)),
    ...fields
      .filter((field) => (field.role === "derived" || field.role === "id") && !field.initialiser)
      .map((field) => `${slot(field)} = ${computed(hierarchy, field)};`),
  ];
  const isLeaf = depth === hierarchy.levels.length - 1;
  if (hierarchy.frozen) body.push(`${isLeaf ? "" : `if (new.target === ${name}) `}Object.freeze(this);`);
  return [`constructor(${signature(hierarchy, parameters, fields)}) {`, ...indented(body), "}"];
}

function methods(field) {
  const name = capital(field.name);
  if (field.conversion === "method")
    return [`private scale${name}(): void { ${slot(field)} = ${slot(field)} * 100 + 1; }`];
  if (field.role === "cache" && !field.lazy) return [`fill${name}(): number { return (${slot(field)} ??= 42); }`];
  if (!field.setter) return [];
  const [getter, setter] =
    field.setter === "property"
      ? [`get ${field.name}()`, `set ${field.name}(value: number)`]
      : [`get${name}()`, `set${name}(value: number): void`];
  const body = [...guard(field, "value"), `${slot(field)} = value * 10;`];
  return [`${getter}: number { return ${slot(field)} / 10; }`, `${setter} {`, ...indented(body), "}"];
}

function classOf(hierarchy, depth) {
  const { name, fields, redeclared } = hierarchy.levels[depth];
  const base = hierarchy.levels[depth - 1];
  const shown = [...(base ? ["...super.peek()"] : []), ...fields.map((field) => `${field.name}: ${slot(field)}`)];
  const members = [
    ...fieldsOf(hierarchy, depth)
      .filter((field) => isInput(field) && field.name in redeclared)
      .map((field) => `override ${hierarchy.immutable ? "readonly " : ""}${field.name}: number = ${field.initial};`),
    ...fields.flatMap((field) => declaration(hierarchy, field)),
    ...constructorOf(hierarchy, depth),
    ...fields.flatMap(methods),
    `${base ? "override " : ""}peek(): Record<string, unknown> { return { ${shown.join(", ")} }; }`,
  ];
  return [
    `/** ${TAGS[hierarchy.kind].map((tag) => `@geci ${tag}`).join("\n * ")} */`,
    `export class ${name}${base ? ` extends ${base.name}` : ""} {`,
    ...indented(members),
    "}",
  ].join("\n");
}

export function sourceOf(hierarchy) {
  const classes = hierarchy.levels.map((_, depth) => classOf(hierarchy, depth)).join("\n");
  return `${classes.includes("lastId") ? "let lastId = 0;\n" : ""}${classes}\n`;
}
