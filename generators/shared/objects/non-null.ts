import { quote, type Context } from "../../../src/kit/index.js";

const SOURCE = `function requireValue(value: unknown, name: string): void {
  if (value === null || value === undefined) throw new TypeError(\`\${name} must not be null or undefined\`);
}`;

/** Writes a statement that throws for `null` and `undefined`, which JavaScript callers may pass. */
export const requireValue = ({ helper }: Context, value: string, name: string): string =>
  `${helper("requireValue", SOURCE)}(${value}, ${quote(name)});`;
