// The first rows of an imported table, with a menu for each column's role and a box for the header.

import { counted } from "../../js/common/format.js";
import { byId, element, fill, options, setText } from "../common/dom.js";

/** @import { ColumnRole, TablePreview } from "#core" */

/** @type {Record<ColumnRole, string>} */
const ROLE_LABELS = {
  name: "Name",
  from: "From",
  to: "To",
  weight: "Weight",
  x: "x",
  y: "y",
  z: "z or height",
  latitude: "Latitude",
  longitude: "Longitude",
  unused: "Unused",
};
/** Roles that can be in one table together. @type {ColumnRole[][]} */
const FAMILIES = [
  ["from", "to", "weight"],
  ["name", "x", "y", "z"],
  ["name", "latitude", "longitude", "z"],
];

/**
 * Gives a column a role, and takes from the others any that can no longer be.
 * @param {ColumnRole[]} roles
 * @param {number} column
 * @param {ColumnRole} role
 */
function withRole(roles, column, role) {
  /** @param {ColumnRole} other */
  const canStay = (other) =>
    role === "unused" || FAMILIES.some((family) => family.includes(role) && family.includes(other));
  return roles.map((other, index) => {
    if (index === column) return role;
    // Two columns of one family change places, as when x and y were the wrong way round.
    if (other === role && role !== "name" && role !== "unused")
      return canStay(roles[column]) ? roles[column] : "unused";
    return canStay(other) ? other : "unused";
  });
}

export class TableView {
  #header = byId("import-header", "input");
  /** They last as long as the columns do, so that the one in use keeps the focus. @type {HTMLSelectElement[]} */
  #menus = [];
  /** @type {ColumnRole[]} */
  #roles = [];
  #onChoice;

  /** @param {(choice: { header?: boolean, columns?: ColumnRole[] }) => void} onChoice */
  constructor(onChoice) {
    this.#onChoice = onChoice;
    this.#header.onchange = () => onChoice({ header: this.#header.checked });
    byId("import-insist").onclick = () => {
      this.#menus[0].focus();
      onChoice({ columns: this.#roles });
    };
  }

  /**
   * @param {TablePreview | undefined} table
   * @param {{ line?: number, column?: number, field?: string } | undefined} refusal
   * @param {boolean} areRolesGuessed
   */
  show(table, refusal, areRolesGuessed) {
    byId("import-table").hidden = !table;
    if (!table) return;
    const { rows, lines, header, columns, rowCount } = table;
    // A matrix has no roles, but one that is refused may have been something else.
    this.#roles = columns.length === 0 && refusal ? (rows[0] ?? []).map(() => "unused") : columns;
    this.#showMenus();
    // A guess that explains too little is refused, but the user may know better.
    const hasPair = columns.some((role) => role === "to" || role === "y" || role === "longitude");
    byId("import-insist").hidden = !(refusal && !refusal.line && !refusal.field && areRolesGuessed && hasPair);
    this.#header.checked = header;
    const shown = rows.length < rowCount ? `${rows.length} of ` : "";
    setText(byId("import-row-count"), shown + counted(rowCount, "row"));
    /** @param {string} text @param {number} row @param {number} column */
    const cell = (text, row, column) => {
      const isRefused = refusal?.line === lines[row] && refusal.column === column + 1;
      return element("td", { class: isRefused ? "refused" : this.#roles[column] === "unused" && "unused" }, text);
    };
    fill(
      byId("import-rows"),
      ...rows.map((cells, row) =>
        element(
          "tr",
          { class: header && row === 0 && "header" },
          element("th", { scope: "row" }, String(lines[row])),
          ...cells.map((text, column) => cell(text, row, column)),
        ),
      ),
    );
  }

  #showMenus() {
    const row = byId("import-roles");
    row.hidden = this.#roles.length === 0;
    if (this.#menus.length !== this.#roles.length) {
      this.#menus = this.#roles.map((_, column) => this.#menu(column));
      const cells = this.#menus.map((menu) => element("td", {}, menu));
      fill(row, element("th", { scope: "row" }, "Line"), ...cells);
    }
    for (const [column, menu] of this.#menus.entries()) {
      menu.value = this.#roles[column];
      menu.classList.toggle("used", menu.value !== "unused");
    }
  }

  /** @param {number} column */
  #menu(column) {
    const label = `Role of column ${column + 1}`;
    const menu = element("select", { "aria-label": label }, ...options(Object.entries(ROLE_LABELS)));
    // Arrow keys pass through other roles, which must leave no trace in the other columns.
    /** @type {ColumnRole[] | undefined} */
    let before;
    menu.onblur = () => {
      before = undefined;
    };
    menu.onchange = () => {
      if (document.activeElement === menu) before ??= this.#roles;
      const columns = withRole(before ?? this.#roles, column, /** @type {ColumnRole} */ (menu.value));
      this.#onChoice({ columns });
    };
    return menu;
  }
}
