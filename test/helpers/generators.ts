import { defineGenerator } from "../../src/index.js";
import { region } from "../support/project.js";

export const SOURCE = `
function twice(value: number): number {
  return sum(value, value);
}
function sum(a: number, b: number): number {
  return Math.round(a + b);
}
function half(value: number): number {
  return value / 2;
}`;

const calling = (name, helperName) =>
  defineGenerator({
    name,
    generate: ({ helper }) => `static readonly ${name}: number = ${helper(helperName, SOURCE)}(4);`,
  })();

export const doubled = calling("doubled", "twice");
export const halved = calling("halved", "half");

/** Its file helper gives `factor` times 8. */
export const scaling = (name, factor) =>
  defineGenerator({
    name,
    generate: ({ helper, fileHelper }) => {
      const write = (own) => `function ${own}(): number {\n  return ${factor} * ${helper("twice", SOURCE)}(4);\n}`;
      return `static readonly ${name}: number = ${fileHelper(name, "scale", write)}();`;
    },
  })();

export const generators = [doubled, halved];

export const classWith = (name, ...ids) => `export class ${name} {\n${ids.map((id) => region(id)).join("")}}\n`;

export const functionsIn = (text) => [...text.matchAll(/function (\w+)/g)].map(([, name]) => name);

/** The same two generators, for the command line. */
export const configWith = (settings) => `import { defineGenerator } from "ts-geci";
const calling = (name, helperName) =>
  defineGenerator({
    name,
    generate: ({ helper }) => \`static readonly \${name}: number = \${helper(helperName, ${JSON.stringify(SOURCE)})}(4);\`,
  })();
export default { ...${JSON.stringify(settings)}, generators: [calling("doubled", "twice"), calling("halved", "half")] };
`;
