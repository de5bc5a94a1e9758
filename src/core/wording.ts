// Figures in the sentences of findings, which are in English.

/** `1 gap`, `1,200 gaps` */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function kwhText(kwh: number): string {
  return `${kwh.toLocaleString('en', { maximumFractionDigits: 3 })} kWh`;
}
