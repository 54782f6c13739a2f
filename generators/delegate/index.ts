import { defineGenerator, type Context, type GeneratedMember, type ResolvedType } from "../../src/kit/index.js";
import { hasOwnSymbol } from "../shared/types/value-code.js";
import { destinationsOf, type Destination } from "./destination.js";
import { Forwarding, type Member } from "./forwarding.js";
import { Hooks } from "./hooks.js";
import { OPTIONS } from "./options.js";
import { Receivers } from "./receiver.js";

/** Forwards the public methods and properties of a field, with all their types. */
export const delegate = defineGenerator({
  name: "delegate",
  doc: "Forwards the public methods and properties of a field, optionally through a hook such as a guard or a log.",
  options: OPTIONS,
  membersOnly: true,
  fieldTagAlone: true,
  companion: true,
  generate(context) {
    const offeredBy = new Map<string, Destination>();
    const receivers = new Receivers(context);
    return destinationsOf(context).flatMap((destination) => {
      const { name, at } = destination;
      const hooks = new Hooks(context, destination);
      const members = membersOf(context, destination).flatMap((member): GeneratedMember[] => {
        const remedy = `Write it by hand, or leave it out with methods="!name ~ /^${member.name.replace(/[^\w\s-]/g, "\\$&")}$/" on "${name}".`;
        const earlier = offeredBy.get(member.name);
        offeredBy.set(member.name, earlier ?? destination);
        if (!earlier)
          return [{ code: new Forwarding(context, { receivers, hooks, destination }, member).code(), at, remedy }];
        context.error({
          code: "name-clash",
          message: `Both "${earlier.name}" and "${name}" offer "${member.name}".`,
          remedy,
          at,
        });
        return [];
      });
      hooks.warnOfEscapes();
      return members;
    });
  },
});

const allMembers = ({ fields, accessors, methods }: ResolvedType): Member[] => [...fields, ...accessors, ...methods];

function membersOf({ typeNamed, isHandWritten, error }: Context, destination: Destination): Member[] {
  const { as, methods = () => true } = destination.options;
  const view = as === undefined ? destination.type : typeNamed(as);
  const at = destination.stored?.tagged ? destination.at : undefined;
  if (!view) {
    error({
      code: "unknown-type",
      message: `as="${as}" names no type here.`,
      remedy: "Import it, or check the spelling.",
      at,
      option: "as",
    });
    return [];
  }
  const isPublic = ({ access, name }: Member): boolean => access === "public" && name !== "constructor";
  const wanted = new Map(
    allMembers(view)
      .filter(isPublic)
      .map((member) => [member.name, member]),
  );
  const offered = allMembers(destination.type).filter((member) => isPublic(member) && wanted.delete(member.name));
  for (const { name } of [...wanted.values()].filter(
    (member) => !member.optional && methods(member) && !isHandWritten(member.name),
  )) {
    const message = `${as} has "${name}", and "${destination.name}" does not.`;
    error({
      code: "unknown-method",
      message,
      remedy: "Write it by hand, or leave it out with methods.",
      at,
      option: "as",
    });
  }
  // An optional member under a symbol is a hook that the object calls on itself.
  return offered.filter(
    (member) => !isHandWritten(member.name) && !(member.optional && hasOwnSymbol(member)) && methods(member),
  );
}
