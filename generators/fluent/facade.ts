// Step three, the code: the static method that starts a chain.
import { key, quote, type Context, type Method, type Parameter } from "../../src/kit/index.js";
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
} from "../shared/code/code.js";
import { chainPositions, unwrapping } from "./chain-arguments.js";
import { byMethod, type ChainState, type Step } from "./steps.js";
import { transitionTable } from "./transitions.js";

interface Chain {
  readonly start: string;
  readonly startType: string;
  readonly names: ReadonlyMap<ChainState, string>;
  readonly cloner: Method | undefined;
  readonly parameterType: (parameter: Parameter) => string;
}

/** The names of what the start method declares. */
type Locals = Readonly<Record<"states" | "facade" | "behind" | "unwrap", string>>;

export function startMethod(context: Context, chain: Chain): string {
  const { target, freeName, isInherited } = context;
  const { constructors, typeParameters } = target;
  const taken = constructors.flatMap(({ parameters }) => parameters.map(({ name }) => name));
  const free = (name: string): string => freeName(name, taken);
  const locals = { states: free("states"), facade: free("facade"), behind: free("behind"), unwrap: free("unwrap") };
  const head = (parameters: readonly string[]): string =>
    list(`static ${key(chain.start)}${angled(declarationsOf(typeParameters))}(`, parameters, ")");
  const heads = (constructors.length > 0 ? constructors : [{ doc: "", parameters: [] }]).map(
    ({ doc, parameters }) => doc + head(parameterList(parameters, chain.parameterType)),
  );
  const isOverloaded = heads.length > 1;
  const positions = chainPositions(context, constructors);
  const passed = isOverloaded ? ["...args"] : argumentList(constructors[0]?.parameters ?? []);
  const unwrapped = `...[${passed.join(", ")}].map((arg, index) => (${positions} ? ${locals.unwrap}(arg) : arg))`;
  const made =
    isOverloaded || positions
      ? `new (${target.name} as unknown as new (...args: unknown[]) => ${target.type})(${positions ? unwrapped : "...args"})`
      : list(`new ${target.name}${typeArguments(typeParameters)}(`, passed, ")");
  const overrides = isInherited(chain.start, { static: true });
  return lines(
    (isOverloaded || overrides) && heads.map((text) => `${text}: ${chain.startType};`),
    overrides && [
      "/** Never chosen: it lets this override the base class's. */",
      `${head(["...args: never"])}: never;`,
    ],
    block(
      `${isOverloaded ? head(["...args: unknown[]"]) : heads[0]}: ${chain.startType}`,
      facadeCode(context, chain, locals),
      `return ${locals.facade}(${made}, ${quote([...chain.names.values()][0] ?? "")}) as ${chain.startType};`,
    ),
  );
}

function facadeCode(context: Context, { names, cloner }: Chain, locals: Locals): string[] {
  const { states, facade, behind, unwrap } = locals;
  const { target } = context;
  const { rows, asksArguments } = transitionTable(context, names);
  const record = context.global("Record");
  const entryType = `string | null${asksArguments ? " | ((args: unknown[]) => string | null)" : ""}`;
  const steps = byMethod([...names.keys()].flatMap(({ next }) => [...next.keys()]));
  const positionsIn = (overloads: readonly Step[]): string =>
    chainPositions(
      context,
      overloads.map(({ signature }) => signature),
    );
  const stepsTakeChains = [...steps.values()].some(positionsIn);
  const takesChains = stepsTakeChains || chainPositions(context, target.constructors) !== "";
  const methods = [...steps].map(([name, overloads]) => {
    const positions = positionsIn(overloads);
    const more = positions && `, (index) => ${positions}`;
    const entry = `${literalKey(key(name))}: step(${quote(name)}, (on) => ${overloads[0]?.method.on("on")}.bind(on)${more})`;
    // An illegal method is normally present and throws. An illegal `then` must be absent, or `await` would call it.
    return name === "then" ? `...("then" in (${states}[state] ?? {}) && { ${entry} }),` : `${entry},`;
  });
  const takesChain = stepsTakeChains ? ", takesChain?: (index: number) => boolean" : "";
  const passed = stepsTakeChains ? `args.map((arg, index) => (takesChain?.(index) ? ${unwrap}(arg) : arg))` : "args";
  const on = cloner ? "copy" : "current";
  return [
    `const ${states}: ${record}<string, ${record}<string, ${entryType}> | undefined> = ${lines(
      "{",
      rows.map((row) => `${row},`),
      "}",
    )};`,
    ...(takesChains ? unwrapping(context, behind, unwrap) : []),
    block(
      `function ${facade}(current: ${target.type}, state: string): unknown`,
      block(
        `const step = (name: string, method: (on: ${target.type}) => unknown${takesChain}) => (...args: unknown[]): unknown =>`,
        `const legal = ${context.global("Object")}.keys(${states}[state] ?? {});`,
        block(
          "if (!legal.includes(name))",
          `throw new ${context.global("TypeError")}(\`${inTemplate(target.name)}: \${name}() cannot be called here, only \${legal.join("(), ")}()\`);`,
        ),
        cloner && `const copy = ${cloner.on("current")}();`,
        `const result = (method(${on}) as (...args: unknown[]) => unknown)(...${passed});`,
        asksArguments
          ? [
              `const entry = ${states}[state]?.[name];`,
              'const next = typeof entry === "function" ? entry(args) : entry;',
            ]
          : `const next = ${states}[state]?.[name];`,
        `return next ? ${facade}(result instanceof ${target.name} ? ${target.typeParameters.length > 0 ? `(result as ${target.type})` : "result"} : ${on}, next) : result;`,
      ) + ";",
      // A function, so that a proxy around the facade does not wrap the instance too.
      lines("return {", takesChains && `[${behind}]: () => current,`, methods, "};"),
    ),
  ];
}
