// A file does not say which code page it is in. The wrong one yields spellings that no language has.

/** As Windows-1252 shows them: Polish ł, ą and ż, Czech ě, ř and č, Croatian -ić, Hungarian ő and ű. */
const CENTRAL_EUROPEAN =
  /[a-zó][³¹¿][a-zó]|(?<!\b[Nn]?m)(?<=[a-zó]{2})[³¹]|[A-Z][³¹][a-z]|[£¯][a-zó]{2}|ì[a-zø]|[áíý]\p{L}{0,5}[øèù]|[øèÈØ]\p{L}{0,5}[áíý]|iæ(?!\p{L})|õ(?!e)|[áö]\p{L}{0,5}û/gu;

/** Only Cyrillic has whole words outside ASCII. */
const CYRILLIC_WORD = /(?<![A-Za-z])[\xc0-\xff]{3,}(?![A-Za-z])/g;

const WESTERN_LETTER = /[äöüßàâçéèêëîïôùûáíóúñìò€]|(?<!\p{Ll})[ÄÖÜÉ]/gu;

export function guessCodePage(bytes: Uint8Array): string {
  const [western, mac] = ['windows-1252', 'macintosh'].map((name) => new TextDecoder(name).decode(bytes));
  const found = (text: string, pattern: RegExp): string[] => text.match(pattern) ?? [];
  const beyondAscii = found(western, /\P{ASCII}/gu).length;
  if (found(western, CYRILLIC_WORD).join('').length > beyondAscii / 2) return 'windows-1251';
  // One foreign name in a long Western list must not garble all the others.
  if (found(western, CENTRAL_EUROPEAN).length > beyondAscii / 10) return 'windows-1250';
  return found(mac, WESTERN_LETTER).length > 2 * found(western, WESTERN_LETTER).length
    ? 'macintosh'
    : 'windows-1252';
}
