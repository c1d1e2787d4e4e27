import { refuse } from "../../schedule/error.js";
import { numeral } from "../../schedule/words.js";
import { MOST_CELLS } from "../bytes/content.js";

/** Cells with content. The spreadsheet library takes some hundreds of bytes for each, and the most in an .xls. */
export const MOST_FILLED = { xls: 5_000_000, zipped: 10_000_000 };

/** Measures a workbook, cell by cell, and refuses it as soon as it is too large. Empty cells are not noted. */
export class Extent {
  private filled = 0;
  private area = 0;
  private rows = 0;
  private columns = 0;

  constructor(
    private readonly name: string,
    private readonly mostFilled = MOST_FILLED.zipped,
  ) {}

  /** Notes `count` cells with content, which reach to this row and this column, each counted from 1. */
  fill(row: number, column: number, count = 1): void {
    const before = this.rows * this.columns;
    this.rows = Math.max(this.rows, row);
    this.columns = Math.max(this.columns, column);
    this.spend(this.rows * this.columns - before);
    this.filled += count;
    if (this.filled <= this.mostFilled) return;
    refuse(
      this.name,
      `its sheets have more than the limit of ${numeral(this.mostFilled)} cells with content. Save the sheet as CSV.`,
    );
  }

  startSheet(): void {
    this.rows = this.columns = 0;
  }

  /** Adds to the area that the sheets span. */
  spend(cells: number): void {
    this.area += cells;
    if (this.area <= MOST_CELLS) return;
    refuse(
      this.name,
      `its sheets span more than the limit of ${numeral(MOST_CELLS)} cells. Delete any far-off cells, or save the sheet as CSV.`,
    );
  }
}
