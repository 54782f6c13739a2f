// Conversions between a class and another class or interface, matched by name.
import { type Context, type ResolvedType } from "../../../src/kit/index.js";
import { block } from "../../shared/code/code.js";
import { hasOwnMethod } from "../../shared/objects/values.js";
import { shapeOf } from "../../shared/types/shape.js";
import { isUnresolved } from "../../shared/types/types.js";
import { type Direction } from "../form/rules.js";
import { Maker } from "../maker.js";
import type { Options } from "../options.js";

import { Converting, methodName, sourceOf } from "./converting.js";

function otherType({ typeNamed, error }: Context, direction: Direction, name: string): ResolvedType | undefined {
  const type = typeNamed(name);
  const isObject = type && ["object", "instance"].includes(shapeOf(type).kind) && !name.includes("<");
  if (!isObject && !(type && isUnresolved(type))) {
    const message = `${direction}="${name}" names no class or object type here.`;
    error({
      code: "unknown-type",
      message,
      remedy: "Import it, or check the spelling. For a generic type, name an alias of it.",
      option: direction,
    });
  }
  return isObject ? type : undefined;
}

export function toOther(context: Context<Options>, name: string): string | undefined {
  const type = hasOwnMethod(context, methodName("to", name)) ? undefined : otherType(context, "to", name);
  if (!type) return undefined;
  const { target, fields } = context;
  const converting = new Converting(context, "to");
  const body = converting.statements(
    { owner: target, fields: [...fields, ...target.accessors], object: "this", name: target.name },
    type,
  );
  return block(`${methodName("to", name)}(): ${name}`, converting.locals(), body);
}

export function fromOther(context: Context<Options>, name: string, maker: Maker): string | undefined {
  const type = context.isHandWritten(methodName("from", name), { static: true })
    ? undefined
    : otherType(context, "from", name);
  if (!type) return undefined;
  const converting = new Converting(context, "from");
  const source = converting.reserve("source");
  const body = converting.making(sourceOf(type, source), maker, context.target.name);
  return maker.method(
    methodName("from", name),
    [`${body.join().includes(source) ? "" : "_"}${source}: ${name}`],
    converting.locals(),
    body,
  );
}
