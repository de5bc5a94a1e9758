import { expect, test } from 'vitest';
import { guessCodePage } from './code-pages.ts';

function encode(text, codePage) {
  const characters = new TextDecoder(codePage).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Uint8Array.from(text, (character) => characters.indexOf(character));
}

test.each([
  ['windows-1250', 'Michał Wójcik;Łódź'],
  ['windows-1250', 'Jiří Dvořák;Plzeň'],
  ['windows-1250', 'Zdeněk Černý'],
  ['windows-1250', 'Kovačić;Čakovec'],
  ['windows-1250', 'Szőke Győző;Pécs'],
  ['windows-1251', 'meter;name\n1;Иван Петров\n2;Олена Коваль'],
  ['windows-1252', 'Søren Kjær;Århus'],
  ['windows-1252', 'Hélène Lefèvre;cœur;août'],
  ['windows-1252', 'Größe;Müller;Gas m³;£12'],
  ['windows-1252', 'Muñoz García;¿Año?'],
  ['windows-1252', 'João Simões;Niccolò;lunedì'],
  ['macintosh', 'Müller;Zähler;Hélène'],
])('%s is recognised in "%s"', (codePage, text) => {
  expect(guessCodePage(encode(text, codePage))).toBe(codePage);
});
