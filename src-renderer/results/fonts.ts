import printFontUrl from 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf?url';
import { fontOf, PRINT_FONT, screenInk } from './ink.ts';

let loading: Promise<Uint8Array> | undefined;

/**
 * A canvas does not wait for fonts, so this comes before any drawing. It gives the print font's file, which has the Greek
 * letters, subscripts and superscripts that figures need.
 */
export function loadFonts(): Promise<Uint8Array> {
  loading ??= (async () => {
    const bytes = new Uint8Array(await (await fetch(printFontUrl)).arrayBuffer());
    document.fonts.add(await new FontFace(PRINT_FONT, bytes).load());
    await document.fonts.load(fontOf(screenInk(false)), '0aρ');
    return bytes;
  })();
  loading.catch(() => (loading = undefined));
  return loading;
}
