import type { OptionValues } from "../../src/kit/index.js";

export const OPTIONS = {
  to: {
    type: "list",
    default: [],
    on: "target",
    doc: "What to forward to, besides the tagged fields: a field, a getter, a method with no parameters, or a path such as `#props.inner`.",
  },
  methods: { type: "memberFilter", doc: "Which methods and properties to forward." },
  as: { type: "string", doc: "Forwards only the members that this interface has." },
  only: { type: ["getter"], doc: "With `getter`, no setter is forwarded." },
  around: {
    type: "string",
    doc: "A method `<T>(name: string, call: () => T): T` through which every forwarded call goes.",
  },
  rewrap: {
    type: "string",
    doc: "A method that wraps each result of the forwarded type. An empty string leaves results unwrapped, with no warning.",
  },
} as const;

export type Options = OptionValues<typeof OPTIONS>;
