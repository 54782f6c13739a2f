import type { Design } from "./design.js";
import type { BuilderInput } from "./builder-input.js";

const RENAME = 'Rename it with /** @geci builder as="..." */';

/** Reports inputs whose names clash, and required inputs that are skipped. */
export function checkInputs({ context, allBuilderInputs, builderInputs, adders }: Design): void {
  const { buildMethod, setterPrefix } = context.options;
  const reserved = new Map([
    [buildMethod, "that name ends the chain"],
    ["merge", "the builder has its own"],
    ["fork", "the builder has its own"],
    ["then", "await would take the builder for a promise, and hang"],
  ]);
  const inputs = new Set<string>();
  const methods = new Map<string, BuilderInput>();
  for (const builderInput of builderInputs) {
    const clash = (message: string, remedy = `${RENAME}.`): void =>
      context.error({ code: "name-clash", message, remedy, at: builderInput.input.at });
    const names = [builderInput.setter, ...(adders.get(builderInput)?.methods.map(({ name }) => name) ?? [])];
    const taken = names.find((name, index) => reserved.has(name) || methods.has(name) || names.indexOf(name) < index);
    if (inputs.has(builderInput.name))
      clash(`The builder has two inputs named "${builderInput.name}".`, `${RENAME}, or leave one out with skip.`);
    else if (builderInput.name in Object.prototype || builderInput.setter === "")
      clash(`The builder cannot have an input "${builderInput.name}": every object has that name.`);
    else if (taken !== undefined) {
      const reason = reserved.get(taken) ?? `the input "${(methods.get(taken) ?? builderInput).name}" needs it too`;
      clash(
        `The builder cannot have a method "${taken}" for this input: ${reason}.`,
        `${RENAME}${setterPrefix ? "" : ', or set setterPrefix="with"'}.`,
      );
    }
    inputs.add(builderInput.name);
    for (const name of names) methods.set(name, builderInput);
  }
  for (const { input, name } of allBuilderInputs.filter(
    (builderInput) => builderInput.input.skipped && builderInput.required,
  )) {
    const remedy = 'Give it a value with default="...", or do not leave it out.';
    context.error({
      code: "option-conflict",
      message: `"${name}" is left out of the builder, but nothing can be built without it.`,
      remedy,
      at: input.at,
    });
  }
}
