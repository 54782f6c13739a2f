import { defineGenerator } from "ts-geci";

/** A logger field that is named after its class, so that a rename or a paste cannot leave the wrong name behind. */
export const logger = defineGenerator({
  name: "logger",
  options: { from: "./log.js" },
  membersOnly: true,
  generate: ({ target, options, importValue, quote }) =>
    `private static readonly log = ${importValue("createLog", options.from)}(${quote(target.name)});`,
});
