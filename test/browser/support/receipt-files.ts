/** A PDF of black squares on white pages. It asks to run a script when opened. */
export function pdfWithScript(pageCount) {
  const drawing = "0 0 0 rg 50 50 100 100 re f BT /F 14 Tf 20 170 Td (Total 12.50) Tj ET";
  const pages = Array.from({ length: pageCount }, (_, at) => `${at + 5} 0 R`);
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R /OpenAction << /S /JavaScript /JS (app.alert(1)) >> >>",
    `<< /Type /Pages /Count ${pageCount} /Kids [${pages.join(" ")}] >>`,
    `<< /Length ${drawing.length} >>\nstream\n${drawing}\nendstream`,
    "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>",
    ...pages.map(
      () =>
        "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 200 200] /Contents 3 0 R /Resources << /Font << /F 4 0 R >> >> >>",
    ),
  ];
  let text = "%PDF-1.4\n";
  let index = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, at) => {
    index += `${String(text.length).padStart(10, "0")} 00000 n \n`;
    text += `${at + 1} 0 obj\n${object}\nendobj\n`;
  });
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${text.length}\n%%EOF\n`;
  return Buffer.from(text + index + trailer);
}

/**
 * A 4000 by 2000 JPEG as a phone held upright saves it: on its side, with a note to turn it a quarter
 * clockwise. Its left half is red, so upright its top half is. `secret` stands for a recorded location.
 */
export async function sidewaysPhoto(page, secret) {
  const base64 = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 4000, height: 2000 });
    const context = canvas.getContext("2d");
    for (const [at, colour] of ["red", "blue"].entries()) {
      context.fillStyle = colour;
      context.fillRect(at * 2000, 0, 2000, 2000);
    }
    return canvas.toDataURL("image/jpeg").split(",")[1];
  });
  const jpeg = Buffer.from(base64, "base64");
  // A big-endian TIFF header, then one entry: orientation (0x0112), a short, 6.
  const orientation = Buffer.from(
    "4d4d002a00000008" + "0001" + "011200030000000100060000" + "00000000",
    "hex",
  );
  const exif = Buffer.concat([Buffer.from("Exif\0\0"), orientation, Buffer.from(secret)]);
  return Buffer.concat([
    jpeg.subarray(0, 2),
    Buffer.from([0xff, 0xe1, 0, exif.length + 2]),
    exif,
    jpeg.subarray(2),
  ]);
}
