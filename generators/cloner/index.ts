import { defineGenerator, type Context } from "../../src/kit/index.js";
import { handOver } from "../shared/objects/carrying.js";
import { constructorCalls } from "../shared/objects/construction.js";
import { Duplicate } from "../shared/objects/duplicate.js";
import { factoryDoor, factoryOf } from "../shared/objects/factory.js";
import { warnOfHidden } from "../shared/objects/hidden-members.js";
import { takesNoArguments } from "../shared/objects/members.js";
import { checkBuiltInBase } from "../shared/objects/values.js";
import { Copiers } from "./copiers.js";
import { copyMethod, deepFields, depthOf, warnOfSharing } from "./copy.js";
import { copyFunction } from "./data.js";
import { OPTIONS, type Options } from "./options.js";
import { withers } from "./withers.js";

/** `copy()` and `withX(x)`. */
export const cloner = defineGenerator({
  name: "cloner",
  doc: "`copy()`, and a `withX(x)` for each field; for an interface or a type alias, a `copyX` function.",
  options: OPTIONS,
  membersOnly: true,
  plainData: true,
  makesCopies: true,
  generate(context) {
    const { options, fields, isHandWritten, target } = context;
    if (target.kind !== "class" || target.imported) return copyFunction(context);
    const isOwn = isHandWritten(options.cloneMethod);
    if (!isUsable(context, isOwn) || !checkBuiltInBase(context)) return [];
    const factory = fields.some((field) => field.options.withers)
      ? factoryDoor(context, factoryOf(context, options.factory))
      : undefined;
    const optOut = `write the method by hand, or set withers="false"`;
    const duplicate = new Duplicate(context, { calls: constructorCalls(context), factory, optOut });
    const copying = new Copiers(context).copying;
    const remedy = 'To rename it, set cloneMethod="...".';
    const changing = withers(context, duplicate, copying);
    const members = [
      ...(isOwn ? [] : (changing.copy ?? copyMethod(context, duplicate, copying))).map((code) => ({ code, remedy })),
      handOver(duplicate.account, "copy", copying.manner("this", depthOf)),
      ...changing.members,
    ];
    if (!isOwn) warnOfSharing(context, deepFields(duplicate), copying.methods);
    warnOfHidden(context, [options.cloneMethod]);
    duplicate.report();
    return members;
  },
});

function isUsable({ target, options: { cloneMethod }, error }: Context<Options>, isHandWritten: boolean): boolean {
  const signature = target.methods
    .find(({ name, inherited }) => name === cloneMethod && !inherited)
    ?.signatures.find(takesNoArguments);
  const givesCopy = signature && (signature.returnsThis || target.resolvedType.accepts(signature.resolvedReturnType));
  if (cloneMethod !== "" && !(cloneMethod in Object.prototype) && (!isHandWritten || givesCopy)) return true;
  const message = `"${cloneMethod}" cannot be the method that copies: ${isHandWritten ? "this class has a member of that name that does not take nothing and give a copy" : "no method can have that name"}.`;
  error({ code: "name-clash", message, remedy: 'Choose another name with cloneMethod="...".', option: "cloneMethod" });
  return false;
}
