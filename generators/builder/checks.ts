import type { Design } from "./design.js";
import type { BuilderInput } from "./slots.js";

const RENAME = 'Rename it with /** @geci builder as="..." */';

/** Reports the inputs that the builder cannot offer as they are. */
export function checkInputs({ context, allSlots, slots, adders }: Design): void {
  const { buildMethod, setterPrefix } = context.options;
  const reserved = new Map([
    [buildMethod, "that name ends the chain"],
    ["merge", "the builder has its own"],
    ["fork", "the builder has its own"],
    ["then", "await would take the builder for a promise, and hang"],
  ]);
  const inputs = new Set<string>();
  const methods = new Map<string, BuilderInput>();
  for (const slot of slots) {
    const clash = (message: string, remedy = `${RENAME}.`): void =>
      context.error({ code: "name-clash", message, remedy, at: slot.input.at });
    const names = [slot.setter, ...(adders.get(slot)?.methods.map(({ name }) => name) ?? [])];
    const taken = names.find((name, index) => reserved.has(name) || methods.has(name) || names.indexOf(name) < index);
    if (inputs.has(slot.name))
      clash(`The builder has two inputs named "${slot.name}".`, `${RENAME}, or leave one out with skip.`);
    else if (slot.name in Object.prototype || slot.setter === "")
      clash(`The builder cannot have an input "${slot.name}": every object has that name.`);
    else if (taken !== undefined) {
      const reason = reserved.get(taken) ?? `the input "${(methods.get(taken) ?? slot).name}" needs it too`;
      clash(
        `The builder cannot have a method "${taken}" for this input: ${reason}.`,
        `${RENAME}${setterPrefix ? "" : ', or set setterPrefix="with"'}.`,
      );
    }
    inputs.add(slot.name);
    for (const name of names) methods.set(name, slot);
  }
  for (const { input, name } of allSlots.filter((slot) => slot.input.skipped && slot.required)) {
    const remedy = 'Give it a value with default="...", or do not leave it out.';
    context.error({
      code: "option-conflict",
      message: `"${name}" is left out of the builder, but nothing can be built without it.`,
      remedy,
      at: input.at,
    });
  }
}
