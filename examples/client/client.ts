import { defineGenerator, readingCode, writingCode } from "ts-geci";

/** For an imported interface: a client that sends each call as JSON, and checks the answer as the mapper would. */
export const client = defineGenerator({
  name: "client",
  options: { verb: "POST" },
  generate(context) {
    const { target, quote, freeName } = context;
    const [send, json] = [freeName("send"), freeName("json")];
    const methods = target.methods.flatMap(({ key, name, options, signatures }) =>
      signatures.map(({ parameters, resolvedReturnType }) => {
        const given = parameters.map((parameter) => writingCode(context, parameter.resolvedType, parameter.name));
        const [answer = resolvedReturnType] = resolvedReturnType.arguments;
        return `async ${key}(${parameters.map((parameter) => parameter.name).join(", ")}) {
          const ${json} = await ${send}(${quote(options.verb)}, ${quote(name)}, [${given.join(", ")}]);
          return ${readingCode(context, answer, json)};
        },`;
      }),
    );
    const sender = "(verb: string, method: string, values: unknown[]) => Promise<unknown>";
    return `export function connect${target.name}(${send}: ${sender}): ${target.name} {
      return {\n${methods.join("\n")}\n};
    }`;
  },
});
