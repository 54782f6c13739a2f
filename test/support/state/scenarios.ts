// Many small modules in one project, so that it is generated and compiled once. Each is a test of its own.
import { expect, test } from "vitest";
import { GeciError } from "../../../src/index.js";
import { execute, STRICT } from "../compiler.js";
import { project } from "../project.js";

const fileOf = (title) => `${title.replace(/\W+/g, "-")}.ts`;

function outcomes(modules, flags, shared) {
  const sources = Object.entries(modules).map(([title, source]) => [fileOf(title), `${source}\nexport {};\n`]);
  const scratch = project({ ...shared, ...Object.fromEntries(sources) }, flags);
  const geci = scratch.geci();
  try {
    geci.generate();
  } catch (error) {
    if (!(error instanceof GeciError)) throw error;
  }
  const { diagnostics } = geci.result;
  const errors = scratch.compile();
  return new Map(
    sources.map(([file, source]) => {
      const expected = [...source.matchAll(/\/\/ warns: ([\w-]+)/g)].map(([, code]) => code);
      const own = diagnostics.filter(({ path }) => path === file);
      const faults = [
        ...own.filter(({ code }) => !expected.includes(code)).map(({ code, message }) => `${code}: ${message}`),
        ...expected.filter((code) => !own.some((one) => one.code === code)).map((code) => `no warning ${code}`),
        ...errors.filter((error) => error.startsWith(`${file}:`)),
      ];
      try {
        execute(scratch.path(file));
      } catch (error) {
        faults.push(`${error.message} ${JSON.stringify(error.actual) ?? ""}`);
      }
      return [file, faults];
    }),
  );
}

/** Each module must generate, compile and run its own `expect`s, with no warning but those in a `// warns: code`. */
export function scenarios(modules, flags = STRICT, shared = {}) {
  let known;
  test.each(Object.keys(modules))("%s", (title) => {
    known ??= outcomes(modules, flags, shared);
    const faults = known.get(fileOf(title));
    expect(faults, faults.join("\n")).toEqual([]);
  });
}
