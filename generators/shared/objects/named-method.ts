import { suggest, type Context, type Method } from "../../../src/kit/index.js";
import { ancestorsOf } from "../types/types.js";
import { takesNoArguments } from "./members.js";

/** Finds the method that an option names, or reports an error. */
export function methodNamed<Options>(
  context: Context,
  methods: readonly Method<Options>[],
  option: string,
  name: string,
): Method<Options> | undefined {
  const usable = methods.filter(({ reachable }) => reachable);
  const method = usable.find((candidate) => candidate.name === name);
  const message = `${option}="${name}" names no ${option === "factory" ? "static " : ""}method that can be called from here.`;
  if (!method)
    context.error({
      code: "unknown-method",
      message,
      remedy: `${suggest(
        name,
        usable.map((candidate) => candidate.name),
      )} Or remove ${option}.`,
      option,
    });
  return method;
}

/** The method that a `validate` option names. */
export function validatorOf(context: Context, name: string | undefined): Method | undefined {
  if (name === undefined) return undefined;
  const { target } = context;
  const { methods } = target.signatures[0]?.resolvedReturnType ?? target;
  const method = methodNamed(
    context,
    methods.filter((candidate) => !candidate.static),
    "validate",
    name,
  );
  const signature = method?.signatures.find(takesNoArguments);
  if (method && (!signature || signature.resolvedReturnType.has("then"))) {
    const message = `validate="${name}" names a method that ${signature ? "is asynchronous, so its failure would come too late" : "needs arguments"}.`;
    context.error({
      code: "unknown-method",
      message,
      remedy: "Give validate a method that takes nothing, and throws if the object is wrong.",
      option: "validate",
    });
  }
  if (signature?.resolvedReturnType.kind === "boolean" && signature.resolvedReturnType.value !== true)
    context.warning({
      code: "unkept-rule",
      message: `validate="${name}" names a method that returns a boolean, but its result is ignored.`,
      remedy: "Make it throw if the object is wrong, and return nothing.",
      option: "validate",
    });
  return method;
}

/** Writes the calls to a record's `validate`. None is needed if the generated constructor, which calls it, ran last. */
export function validation({ target, markingsOf }: Context, object: string, isAsConstructed: boolean): string[] {
  const types = [target.resolvedType, ...ancestorsOf(target.resolvedType)];
  const names = types.flatMap((type) =>
    markingsOf(type, "record").map(({ options }) => (options as { validate?: string }).validate),
  );
  const isDone = isAsConstructed && target.constructors.some(({ generatedBy }) => generatedBy === "record");
  const methods = isDone
    ? []
    : target.writtenMethods.filter(
        ({ name, reachable, static: isStatic }) => reachable && !isStatic && names.includes(name),
      );
  return methods.map((method) => `${method.on(object)}();`);
}
