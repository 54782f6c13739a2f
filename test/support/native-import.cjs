// Node's own import. In a test's module, vitest would take it over and transform the file.
module.exports = (url) => import(url);
