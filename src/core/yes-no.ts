export function parseYesNo(text: string): boolean | undefined {
  const word = text.trim().normalize();
  if (/^(yes|y|true|1|x|ja|j|wahr|waar|oui|vrai|s[iíì]|vero|verdadero)$/i.test(word)) return true;
  return /^(no|n|false|0|nein|falsch|nee|onwaar|non|faux|falso)$/i.test(word) ? false : undefined;
}
