import { defineGenerator } from "ts-geci";

/** For an interface: a function that gives a typed `vi.fn` for each of its methods. */
export const mock = defineGenerator({
  name: "mock",
  generate({ target, importValue, importType, key, quote, error }) {
    for (const field of target.fields.filter(({ optional }) => !optional))
      error({ message: `"${field.name}" is no method.`, remedy: "Make it optional, or a method.", at: field });
    const [vi, Mock] = [importValue("vi", "vitest"), importType("Mock", "vitest")];
    const names = target.methods.map(({ name }) => name);
    const types = names.map((name) => `${key(name)}: ${Mock}<${target.name}[${quote(name)}]>;`);
    return [
      `export interface ${target.name}Mock {\n${types.join("\n")}\n}`,
      `export function mock${target.name}(): ${target.name}Mock {
        return { ${names.map((name) => `${key(name)}: ${vi}.fn()`).join(", ")} };
      }`,
    ];
  },
});
