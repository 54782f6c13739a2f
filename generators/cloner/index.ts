import { defineGenerator, property, type Code, type Context } from "../../src/kit/index.js";
import { copyHook } from "../shared/objects/carrying.js";
import { chosenMembers, hiddenAccess } from "../shared/objects/chosen-members.js";
import { constructorCallables } from "../shared/objects/construction.js";
import { Copying } from "../shared/objects/copying.js";
import { Duplicate } from "../shared/objects/duplicate.js";
import { factoryEntryPoint, factoryOf } from "../shared/objects/factory.js";
import { warnOfHidden } from "../shared/objects/hidden-members.js";
import { HolderChanges } from "../shared/objects/holder-changes.js";
import { holderOf, withAllFields, type Holder } from "../shared/objects/holder.js";
import { takesNoArguments } from "../shared/objects/members.js";
import { checkBuiltInBase } from "../shared/objects/values.js";
import { Copiers } from "./copiers.js";
import { copyMethod, deepFields, depthOf, warnOfSharing } from "./copy.js";
import { copyFunction } from "./data.js";
import { MEMBERS, OPTIONS, type Options } from "./options.js";
import { withers, type Withers } from "./withers.js";

/** `copy()` and `withX(x)`. */
export const cloner = defineGenerator({
  name: "cloner",
  doc: "`copy()`, and a `withX(x)` for each field; for an interface or a type alias, a `copyX` function.",
  options: OPTIONS,
  membersOnly: true,
  plainData: true,
  makesCopies: true,
  generate: (context) =>
    context.target.kind !== "class" || context.target.imported
      ? copyFunction(context)
      : membersFor(withAllFields(context)),
});

function membersFor(context: Context<Options>): Code {
  const { options, fields, isHandWritten } = context;
  const isOwn = isHandWritten(options.cloneMethod);
  const [wants, holder] = [chosenMembers(context, MEMBERS), holderOf(context)];
  if (!isUsable(context, isOwn) || !checkBuiltInBase(context) || (options.of !== undefined && !holder)) return [];
  const hasWithers = wants("withers") && (holder?.properties ?? fields).some((field) => field.options.withers);
  const factory = hasWithers ? factoryEntryPoint(context, factoryOf(context, options.factory)) : undefined;
  const optOut = `write the method by hand, or set withers="false"`;
  const duplicate = new Duplicate(context, { calls: constructorCallables(context), factory, optOut });
  const { copying } = new Copiers(context, undefined, holder?.field);
  const changing: Withers = !hasWithers
    ? { members: [] }
    : holder
      ? holderWithers(context, holder, duplicate, copying)
      : withers(context, duplicate, copying);
  const call = `${property("", options.cloneMethod)}()`;
  const isCopyWritten = !isOwn && (wants("copy") || changing.members.some(({ code }) => code.includes(call)));
  const access = wants("copy") ? "" : `${hiddenAccess(context)} `;
  const copy = isCopyWritten ? (changing.copy ?? copyMethod(context, duplicate, copying, access)) : [];
  const members = [
    ...copy.map((code) => ({ code, remedy: 'To rename it, set cloneMethod="...".' })),
    copyHook(duplicate.analysis, "copy", copying.copyStrategy("this", depthOf)),
    ...changing.members,
  ];
  if (!isOwn) warnOfSharing(context, deepFields(duplicate), copying.methods);
  if (wants("copy")) warnOfHidden(context, [options.cloneMethod]);
  duplicate.report();
  return members;
}

function holderWithers(
  context: Context<Options>,
  holder: Holder<Options>,
  duplicate: Duplicate<Options>,
  copying: Copying,
): Withers {
  const changes = new HolderChanges(
    context,
    holder,
    duplicate,
    (source) => copying.copyStrategy(source, depthOf),
    "cloner",
  );
  const members = changes.withers(({ options }) => options.withers);
  return { members: [...members, { code: changes.shared() ?? "" }] };
}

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
