import { defineGenerator } from "ts-geci";

/** On a class: the topic that it handles. */
export const handler = defineGenerator({
  name: "handler",
  options: { topic: "" },
  generate: ({ options, quote }) => `static readonly topic: string = ${quote(options.topic)};`,
});

/** In an array: every class that is tagged as a handler. */
export const handlers = defineGenerator({
  name: "handlers",
  generate: ({ declarations, importValue }) =>
    declarations({ tagged: "handler" }).map((found) => `${importValue(found)},`),
});
