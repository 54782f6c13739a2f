// The peer's preset: the same getters and setters, found by a regular expression, which is the cheapest way that it has.
module.exports = ({ meta, dependencies: { fs } }) =>
  [...fs.readFileSync(meta.filename, "utf8").matchAll(/^ {2}private (\w+): (.+) =/gm)]
    .map(([, name, type]) => {
      const suffix = name[0].toUpperCase() + name.slice(1);
      return `  ${type === "boolean" ? "is" : "get"}${suffix}(): ${type} {
    return this.${name};
  }

  set${suffix}(value: ${type}): void {
    this.${name} = value;
  }`;
    })
    .join("\n\n");
