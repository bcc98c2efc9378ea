import { FormatError } from "../errors.ts";
import { checkCount, LIMITS } from "../limits.ts";
import { childrenNamed, descendants, type MarkupElement, parseMarkup } from "../markup.ts";
import { storedNumber } from "../statement/stored-number.ts";
import type { Grid, Row } from "./grid.ts";

/** What many banks name `.xls`: a web page with a table in it. */
export function htmlGrids(text: string): Grid[] {
  const isRow = ({ name }: MarkupElement) => name === "tr";
  // A row that holds a table is only there for the page's layout.
  const elements = descendants(parseMarkup(text, "html"), isRow).filter(
    (row) => descendants(row, isRow).length === 0,
  );
  if (elements.length === 0) {
    throw new FormatError({
      message:
        "This is a web page without a table. The bank may have sent its login page: download the statement again.",
    });
  }
  checkCount(elements.length, LIMITS.rows, "rows");
  /** For each column, the rows that a cell from above still covers. */
  const covered: number[] = [];
  const rows = elements.map((element): Row => {
    checkCount(elements.length * covered.length, LIMITS.cells, "cells");
    const cells: string[] = [];
    const skipCovered = () => {
      while ((covered[cells.length] ?? 0) > 0) cells.push("");
    };
    for (const cell of descendants(element, ({ name }) => name === "td" || name === "th")) {
      skipCovered();
      const width = Math.max(1, Number(cell.attributes.colspan) || 1);
      for (let part = 0; part < Math.min(width, LIMITS.columns); part++) {
        covered[cells.length] = Number(cell.attributes.rowspan) || 1;
        cells.push(part === 0 ? allText(cell).replace(/\s+/g, " ").trim() : "");
      }
      checkCount(cells.length, LIMITS.columns, "columns", element.line);
    }
    covered.forEach((count, column) => {
      covered[column] = count - 1;
    });
    return { line: element.line, cells };
  });
  return [{ rows: rows.filter(({ cells }) => cells.some(Boolean)) }];
}

/** The other thing that banks name `.xls`: Excel 2003's XML. */
export function spreadsheetXmlGrids(text: string): Grid[] {
  return descendants(parseMarkup(text, "xml"), ({ name }) => name === "worksheet").map((sheet) => {
    const elements = descendants(sheet, ({ name }) => name === "row");
    checkCount(elements.length, LIMITS.rows, "rows");
    const rows = elements.map((element): Row => {
      const [cells, numbers]: [string[], boolean[]] = [[], []];
      let column = 0;
      for (const cell of childrenNamed(element, "cell")) {
        column = Math.max(column + 1, Math.trunc(Number(cell.attributes["ss:index"])) || 0);
        checkCount(column, LIMITS.columns, "columns", element.line);
        const [data] = childrenNamed(cell, "data");
        while (cells.length < column - 1) cells.push("");
        const content = data ? allText(data).trim() : "";
        numbers[cells.length] = data?.attributes["ss:type"] === "Number";
        cells.push(numbers[cells.length] ? storedNumber(content) : content);
        column += Math.max(0, Math.trunc(Number(cell.attributes["ss:mergeacross"])) || 0);
      }
      return { line: element.line, cells, numbers };
    });
    return { name: sheet.attributes["ss:name"], rows: rows.filter(({ cells }) => cells.some(Boolean)) };
  });
}

function allText(element: MarkupElement): string {
  if (element.name === "script" || element.name === "style") return "";
  const text = element.content.map((node) => (typeof node === "string" ? node : allText(node))).join("");
  return /^(?:br|p|div)$/.test(element.name) ? ` ${text} ` : text;
}
