//<editor-fold id="barrel" exclude="*.internal.ts">
export * from "./circle.js";
export * from "./solid/index.js";
//</editor-fold>
