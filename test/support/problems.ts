// For scenarios about schemas: what `validate` finds, as text.

export const PROBLEMS = {
  "problems.ts": `
    interface Checker { readonly "~standard": { validate(value: unknown): unknown } }
    type Result = { issues?: { path: unknown[]; message: string }[] };
    const issues = (schema: Checker, value: unknown) => (schema["~standard"].validate(value) as Result).issues ?? [];
    export const paths = (schema: Checker, value: unknown): string[] => issues(schema, value).map(({ path }) => path.join("."));
    export const problems = (schema: Checker, value: unknown): string[] => issues(schema, value).map(({ path, message }) => path.join(".") + ": " + message);`,
};

/** Gives each module an import of the functions above that it calls. */
export const withProblems = (modules) =>
  Object.fromEntries(
    Object.entries(modules).map(([title, source]) => {
      const names = ["paths", "problems"].filter((name) => source.includes(`${name}(`));
      return [title, `import { ${names.join(", ")} } from "./problems.js";\n${source}`];
    }),
  );
