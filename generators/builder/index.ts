import { defineGenerator, type Code, type Context } from "../../src/kit/index.js";
import { builderDeclarations, inputsInterface } from "./builder-class.js";
import { checkInputs } from "./checks.js";
import { Design } from "./design.js";
import { creatorDeclaration, entry, inputsReader, missingConstructor, toBuilder } from "./entry.js";
import { OPTIONS, type Options } from "./options.js";
import { copyHookOf } from "./rebuild.js";

/** A builder for a class, interface, object type, function or method, whose required inputs the compiler checks. */
export const builder = defineGenerator({
  name: "builder",
  doc: "A builder for a class, interface, object type, function or method.",
  options: OPTIONS,
  needsName: true,
  companion: true,
  generate,
});

function generate(context: Context<Options>): Code {
  const { target, options, companion } = context;
  const design = new Design(context);
  checkInputs(design);
  design.product.lateAssignments?.check(({ skipped, options }) => !skipped || options.default !== undefined);
  if (target.kind === "class" && target.abstract && !options.factory) return forAbstractClass(design);
  companion(
    [...builderDeclarations(design), ...creatorDeclaration(design)].map((code) => ({
      code,
      remedy: 'To rename the builder, set builderName="...".',
    })),
  );
  return [
    missingConstructor(design),
    entry(design),
    ...toBuilder(design),
    inputsReader(design),
    copyHookOf(context, design.product),
  ];
}

/** An abstract class gets no builder, only the constructor and copy hook that its subclasses' builders need. */
function forAbstractClass(design: Design): Code {
  const { companion, warning, target } = design.context;
  const constructor = missingConstructor(design);
  if (constructor) companion(inputsInterface(design));
  else {
    const remedy = 'Tag its subclasses instead, or name a static method that makes one with factory="...".';
    warning({ code: "idle-tag", message: `${target.name} is abstract, so it gets no builder.`, remedy });
  }
  return [constructor, copyHookOf(design.context, design.product)];
}
