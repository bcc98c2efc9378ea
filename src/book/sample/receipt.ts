const WIDTH = 240;
const MARGIN = 22;
const LEADING = 15;
const COLUMNS = 32;

const spread = (left: string, right: string) => left + right.padStart(COLUMNS - left.length);
const centre = (text: string) => text.padStart((COLUMNS + text.length) / 2);
/** A PDF string without an encoding of its own is safe only in ASCII. */
const literal = (text: string) => `(${text.replace(/[^ -~]/g, "?").replace(/[\\()]/g, "\\$&")})`;

/** A till receipt as a one-page PDF, which unlike a photo takes only a few lines to draw. */
export function tillReceipt(
  shop: string,
  date: string,
  items: [string, string][],
  total: string,
): Uint8Array {
  const rule = "-".repeat(COLUMNS);
  const lines = [
    centre(shop.toUpperCase()),
    centre(date),
    rule,
    ...items.map(([name, price]) => spread(name, price)),
    rule,
    spread("TOTAL", total),
    "",
    centre("Sample receipt"),
  ];
  const height = lines.length * LEADING + 2 * MARGIN;
  const shown = lines.map((line) => `${literal(line)} '`).join("\n");
  const text = `BT /F1 10 Tf ${LEADING} TL ${MARGIN} ${height - MARGIN} Td\n${shown}\nET`;
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
    `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 ${WIDTH} ${height}] /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> >> >>`,
    `<< /Length ${text.length} >>\nstream\n${text}\nendstream`,
    "<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>",
  ];
  let body = "%PDF-1.4\n";
  let index = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [at, object] of objects.entries()) {
    index += `${String(body.length).padStart(10, "0")} 00000 n \n`;
    body += `${at + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${body.length}\n%%EOF\n`;
  return new TextEncoder().encode(body + index + trailer);
}
