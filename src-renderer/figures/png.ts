/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;
const METRES_PER_INCH = 0.0254;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** Adds a pHYs chunk, by which word processors and TeX give the picture its printed size. A canvas writes none. */
export function withResolution(png: Uint8Array, dpi: number): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode('pHYs'), 4);
  for (const offset of [8, 12]) fields.setUint32(offset, Math.round(dpi / METRES_PER_INCH));
  fields.setUint8(16, 1);
  fields.setUint32(17, crc32(chunk.subarray(4, 17)));
  const result = new Uint8Array(png.length + chunk.length);
  result.set(png.subarray(0, HEADER_BYTES));
  result.set(chunk, HEADER_BYTES);
  result.set(png.subarray(HEADER_BYTES), HEADER_BYTES + chunk.length);
  return result;
}

export async function encodePng(canvas: HTMLCanvasElement, dpi: number): Promise<Uint8Array<ArrayBuffer>> {
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'));
  if (!blob) throw new Error(`There is not enough memory for a picture of ${canvas.width} × ${canvas.height} pixels.`);
  return withResolution(new Uint8Array(await blob.arrayBuffer()), dpi);
}

export async function copyPng(png: Promise<Uint8Array<ArrayBuffer>>): Promise<void> {
  // The clipboard is given a promise at once, while the click still counts as the user's.
  const blob = png.then((bytes) => new Blob([bytes], { type: 'image/png' }));
  await Promise.all([blob, navigator.clipboard.write([new ClipboardItem({ 'image/png': blob })])]);
}

export function toBase64(bytes: Uint8Array): string {
  const PIECE = 0x8000;
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE) text += String.fromCharCode(...bytes.subarray(at, at + PIECE));
  return btoa(text);
}
