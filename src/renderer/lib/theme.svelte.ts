import type { CallOutput } from './api.ts';

export type ThemeChoice = CallOutput<'preferences.get'>['theme'];

const TOKENS = {
  own: '--own',
  community: '--community',
  grid: '--grid',
  fee: '--fee',
  gain: '--gain',
  loss: '--loss',
  accent: '--accent',
  error: '--error',
  warning: '--warning',
  text: '--text',
  muted: '--text-muted',
  border: '--border',
  borderStrong: '--border-strong',
  surface: '--surface',
  sunken: '--surface-sunken',
};

/** The tokens as `#rrggbb`, for canvases and colour scales. `utilisation` runs from idle to full. */
export type Colours = Record<keyof typeof TOKENS, string> & { utilisation: string[] };

function readColours(): Colours {
  const style = getComputedStyle(document.documentElement);
  // The build shortens colours such as #882255. A canvas gives them back with six digits.
  const canvas = new OffscreenCanvas(1, 1).getContext('2d') ?? { fillStyle: '' };
  const read = (token: string): string => {
    canvas.fillStyle = style.getPropertyValue(token);
    return String(canvas.fillStyle);
  };
  return {
    ...Object.fromEntries(Object.entries(TOKENS).map(([name, token]) => [name, read(token)])),
    utilisation: [0, 1, 2, 3, 4].map((step) => read(`--utilisation-${step}`)),
  } as Colours;
}

export class Theme {
  choice = $state<ThemeChoice>('system');
  dark = $state(false);
  colours = $state.raw(readColours());
  readonly #systemDark = matchMedia('(prefers-color-scheme: dark)');

  constructor() {
    this.#systemDark.addEventListener('change', () => this.apply(this.choice));
    this.apply('system');
  }

  apply(choice: ThemeChoice): void {
    this.choice = choice;
    const dark = choice === 'system' ? this.#systemDark.matches : choice === 'dark';
    document.documentElement.dataset.theme = dark ? 'dark' : 'light';
    if (dark !== this.dark) [this.dark, this.colours] = [dark, readColours()];
  }
}
