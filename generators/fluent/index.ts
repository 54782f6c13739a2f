import { defineGenerator, type Code, type Context, type Method, type OptionValues } from "../../src/kit/index.js";
import { TextError } from "../shared/code/text-error.js";
import { takesNoArguments } from "../shared/objects/members.js";
import { methodNamed } from "../shared/objects/named-method.js";
import { addToEveryState } from "./always.js";
import { automatonOf } from "./automaton.js";
import { startMethod } from "./facade.js";
import { malformed, parseGrammar } from "./grammar.js";
import { Interfaces } from "./interfaces.js";
import { nameStates } from "./state-names.js";
import { isEnd, stepFinder, type ChainState } from "./steps.js";

const OPTIONS = {
  syntax: { type: "string", on: "target", doc: "The grammar: which calls may follow which." },
  start: { type: "string", default: "start", on: "target", doc: "The name of the static method that starts a chain." },
  cloner: {
    type: "string",
    on: "target",
    doc: "A method that copies the object before each call, so that a chain can branch.",
  },
  always: {
    type: "list",
    default: [],
    on: "target",
    doc: "Methods that may be called at any point in a chain, such as `toString`.",
  },
} as const;

type Options = OptionValues<typeof OPTIONS>;

/** A facade whose types allow exactly the call sequences of a grammar. */
export const fluent = defineGenerator({
  name: "fluent",
  doc: "A facade whose types allow exactly the call sequences of a grammar.",
  options: OPTIONS,
  membersOnly: true,
  needsName: true,
  companion: true,
  generate(context) {
    try {
      return generate(context);
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
      const { code, message, remedy, offset } = error;
      context.error({ code, message, remedy, option: "syntax", offset });
      return "";
    }
  },
});

function generate(context: Context<Options>): Code {
  const { target, options, error, companion, typeCheck } = context;
  if (target.abstract) {
    const remedy = "Put fluent on a class that is not abstract.";
    error({ code: "wrong-target", message: "A chain starts by making an instance, and this class cannot.", remedy });
    return "";
  }
  if (options.syntax === undefined)
    throw malformed("fluent needs a grammar.", 'Give it one, as in syntax="open read* close".');
  const { pattern, rules } = parseGrammar(options.syntax);
  const stepsOf = stepFinder(context, rules);
  let isComplete = true;
  const states = automatonOf(pattern, (call) => {
    isComplete &&= stepsOf(call).length > 0;
    return stepsOf(call);
  });
  if (!isComplete) return "";

  typeCheck();
  warnOfLostPromises(context, states);
  const names = nameStates(context, states);
  addToEveryState(
    context,
    states,
    options.always.flatMap((name) => stepsOf({ kind: "call", name, overload: undefined, offset: 0 }, "always")),
  );
  const interfaces = new Interfaces(context, names);
  const startType = interfaces.typeOf(states[0] as ChainState);
  const code = startMethod(context, {
    start: options.start,
    startType,
    names,
    cloner: clonerOf(context),
    parameterType: (parameter) => interfaces.parameterType(parameter),
  });
  companion(
    interfaces
      .declarations()
      .map((text) => ({ code: text, remedy: "Name this state in the grammar, as in from:FromStep." })),
  );
  return [{ code, remedy: 'To rename it, set start="...".' }];
}

function clonerOf(context: Context<Options>): Method | undefined {
  const { target, options, error } = context;
  if (options.cloner === undefined) return undefined;
  const method = methodNamed(
    context,
    target.methods.filter((other) => !other.static),
    "cloner",
    options.cloner,
  );
  const signature = method?.signatures.find(takesNoArguments);
  if (method && !(signature && target.resolvedType.accepts(signature.resolvedReturnType))) {
    const message = `cloner="${options.cloner}" must name a method that takes nothing and returns a ${target.name}.`;
    error({
      code: "unknown-method",
      message,
      remedy: "Write one, or have @geci cloner write copy().",
      option: "cloner",
    });
  }
  return method;
}

function warnOfLostPromises({ warning }: Context, states: readonly ChainState[]): void {
  const midway = new Set(
    states.flatMap(({ next }) => [...next].flatMap(([step, state]) => (isEnd(state) ? [] : [step]))),
  );
  for (const { name, method } of [...midway].filter(
    (step) => step.method.async || step.signature.resolvedReturnType.name === "Promise",
  )) {
    const message = `The chain goes on after "${name}", so nothing waits for its promise.`;
    warning({
      code: "lost-promise",
      message,
      remedy: "Make it the last call, or have the last call wait for it.",
      at: method,
    });
  }
}
