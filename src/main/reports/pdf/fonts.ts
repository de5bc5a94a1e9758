import { readFileSync } from 'node:fs';
import { create, type Font } from 'fontkit';
import { resourcePath } from '../../paths.ts';
import { RecentCache } from '../../store/recent-cache.ts';

const FILES = { regular: 'Inter-Regular.ttf', bold: 'Inter-SemiBold.ttf' };
export type Weight = keyof typeof FILES;

const CACHED_WORDS = 5000;
const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));
const loaded = new Map<Weight, Font>();

function load(weight: Weight): Font {
  const font = create(readFileSync(resourcePath('fonts', FILES[weight]))) as Font;
  const layout = font.layout.bind(font);
  // Substitutions by context would make the text that is copied out of a PDF differ from what was put in.
  const shape = (text: string, tnum: boolean): ReturnType<Font['layout']> =>
    layout(text, { calt: false, ccmp: false, locl: false, tnum });

  // A glyph keeps the character for which it was first loaded, which is none if it came as part of another
  // glyph. Loading all now keeps a document's bytes independent of the documents before it.
  for (const codePoint of font.characterSet) font.glyphForCodePoint(codePoint);
  shape(`${ASCII}−×`, true);

  // Shaping takes most of a page's time, and PDFKit's own cache lasts for one document only.
  const runs = new RecentCache<string, ReturnType<Font['layout']>>(CACHED_WORDS);
  font.layout = (text, features): ReturnType<Font['layout']> => {
    const run = runs.get(`${Boolean(features)} ${text}`, () => shape(text, Boolean(features)));
    // PDFKit scales the positions in place.
    const positions = run.positions.map((position) => ({ ...position }));
    return Object.assign(Object.create(Object.getPrototypeOf(run) as object) as typeof run, run, {
      positions,
    });
  };
  return font;
}

/** Parsed once per process. Asking its `layout` for any feature gives digits of equal width. */
export function fontOf(weight: Weight): Font {
  const font = loaded.get(weight) ?? load(weight);
  loaded.set(weight, font);
  return font;
}

/** Composes accents, and drops the control and direction characters that pasted text brings along. */
export function printable(text: string): string {
  return text
    .normalize('NFC')
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .replaceAll('\t', ' ')
    .replace(/(?!\n)[\p{Cc}\p{Cf}]/gu, '');
}

/** The characters of `text` that would be printed as an empty box. */
export function missingCharacters(text: string): string[] {
  const font = fontOf('regular');
  return [...new Set(printable(text))].filter(
    (character) => character !== '\n' && !font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0),
  );
}
