// Step three, the code: the static method that starts a chain.
import { key, quote, type Context, type Method } from "../../src/kit/index.js";
import {
  angled,
  argumentList,
  block,
  declarationsOf,
  inTemplate,
  lines,
  list,
  literalKey,
  parameterList,
  typeArguments,
  withoutThis,
} from "../text/code.js";
import { byMethod, type ChainState } from "./steps.js";
import { transitionTable } from "./transitions.js";

interface Chain {
  readonly start: string;
  readonly startType: string;
  readonly names: ReadonlyMap<ChainState, string>;
  readonly cloner: Method | undefined;
}

export function startMethod(context: Context, chain: Chain): string {
  const { target, freeName, isInherited } = context;
  const { constructors, typeParameters } = target;
  const taken = constructors.flatMap(({ parameters }) => parameters.map(({ name }) => name));
  const [states, facade] = [freeName("states", taken), freeName("facade", taken)];
  const head = (parameters: readonly string[]): string =>
    list(`static ${key(chain.start)}${angled(declarationsOf(typeParameters))}(`, parameters, ")");
  const heads = (constructors.length > 0 ? constructors : [{ doc: "", parameters: [] }]).map(
    ({ doc, parameters }) =>
      doc + head(parameterList(parameters, ({ type }) => withoutThis(type, { thisType: target.type }))),
  );
  const isOverloaded = heads.length > 1;
  const made = isOverloaded
    ? `new (${target.name} as unknown as new (...args: unknown[]) => ${target.type})(...args)`
    : list(`new ${target.name}${typeArguments(typeParameters)}(`, argumentList(constructors[0]?.parameters ?? []), ")");
  const overrides = isInherited(chain.start, { static: true });
  return lines(
    (isOverloaded || overrides) && heads.map((text) => `${text}: ${chain.startType};`),
    overrides && [
      "/** Never chosen: it lets this override the base class's. */",
      `${head(["...args: never"])}: never;`,
    ],
    block(
      `${isOverloaded ? head(["...args: unknown[]"]) : heads[0]}: ${chain.startType}`,
      facadeCode(context, chain, states, facade),
      `return ${facade}(${made}, ${quote([...chain.names.values()][0] ?? "")}) as ${chain.startType};`,
    ),
  );
}

function facadeCode(context: Context, { names, cloner }: Chain, states: string, facade: string): string[] {
  const { target } = context;
  const { rows, asksArguments } = transitionTable(context, names);
  const record = context.global("Record");
  const entryType = `string | null${asksArguments ? " | ((args: unknown[]) => string | null)" : ""}`;
  const steps = byMethod([...names.keys()].flatMap(({ next }) => [...next.keys()]));
  const methods = [...steps].map(
    ([name, [step]]) => `${literalKey(key(name))}: step(${quote(name)}, (on) => ${step?.method.on("on")}),`,
  );
  const on = cloner ? "copy" : "current";
  return [
    `const ${states}: ${record}<string, ${record}<string, ${entryType}>> = ${lines(
      "{",
      rows.map((row) => `${row},`),
      "}",
    )};`,
    block(
      `function ${facade}(current: ${target.type}, state: string): unknown`,
      block(
        `const step = (name: string, method: (on: ${target.type}) => unknown) => (...args: unknown[]): unknown =>`,
        `const legal = ${context.global("Object")}.keys(${states}[state] ?? {});`,
        block(
          "if (!legal.includes(name))",
          `throw new ${context.global("TypeError")}(\`${inTemplate(target.name)}: \${name}() cannot be called here, only \${legal.join("(), ")}()\`);`,
        ),
        cloner && `const copy = ${cloner.on("current")}();`,
        `const result = (method(${on}) as (...args: unknown[]) => unknown).apply(${on}, args);`,
        asksArguments
          ? [
              `const entry = ${states}[state]?.[name];`,
              'const next = typeof entry === "function" ? entry(args) : entry;',
            ]
          : `const next = ${states}[state]?.[name];`,
        `return next ? ${facade}(result instanceof ${target.name} ? ${target.typeParameters.length > 0 ? `(result as ${target.type})` : "result"} : ${on}, next) : result;`,
      ) + ";",
      lines("return {", methods, "};"),
    ),
  ];
}
