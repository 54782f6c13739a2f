import { accessor } from "./accessor/index.js";
import { barrel } from "./barrel.js";
import { builder } from "./builder/index.js";
import { cases } from "./cases.js";
import { cloner } from "./cloner/index.js";
import { convert } from "./convert/index.js";
import { ctor } from "./ctor.js";
import { data } from "./data.js";
import { delegate } from "./delegate/index.js";
import { equals } from "./equals/index.js";
import { fields } from "./fields.js";
import { fluent } from "./fluent/index.js";
import { iterate } from "./iterate/index.js";
import { mapper } from "./mapper/index.js";
import { record } from "./record.js";
import { sample } from "./sample/index.js";
import { schema } from "./schema.js";
import { snippet } from "./snippet.js";
import { toString } from "./to-string.js";

//<editor-fold id="builtInList">
export {
  accessor,
  barrel,
  builder,
  cases,
  cloner,
  convert,
  ctor,
  data,
  delegate,
  equals,
  fields,
  fluent,
  iterate,
  mapper,
  record,
  sample,
  schema,
  snippet,
  toString,
};
//</editor-fold>
