import * as geci from "../../geci-helpers.js";

//#region shown
/** @geci mapper keys="snake" */
export interface Ticket {
  seatNo: number;
  state: "held" | "sold";
  soldAt?: Date;
}

//<editor-fold id="mapper" for="Ticket">
export function ticketToMap(value: Ticket): Record<string, unknown> {
  const map: { [key: string]: unknown; sold_at?: unknown } = {
    seat_no: geci.writeNumber(value.seatNo, "seat_no"),
    state: value.state,
  };
  if (value.soldAt !== undefined) map.sold_at = geci.writeDate(value.soldAt, "sold_at");
  return map;
}

export function ticketFromMap(value: unknown): Ticket {
  const { seat_no: seatNo, state, sold_at: soldAt } = geci.readObject(value);
  const ticket: Ticket = {
    seatNo: geci.readFinite(seatNo, "seat_no"),
    state: state === "held" || state === "sold" ? state : geci.fail('"held" or "sold"', "state"),
  };
  if (soldAt !== undefined) ticket.soldAt = geci.readDate(soldAt, "sold_at");
  return ticket;
}
//</editor-fold>
//#endregion
