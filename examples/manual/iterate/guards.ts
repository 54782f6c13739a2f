/* TEMPLATE
export const is{{kind|pascal}} = (value: unknown): value is {{kind}} => typeof value === "{{kind}}";
LOOP kind=string|number
*/
//<editor-fold id="iterate">
export const isString = (value: unknown): value is string => typeof value === "string";
export const isNumber = (value: unknown): value is number => typeof value === "number";
//</editor-fold>
