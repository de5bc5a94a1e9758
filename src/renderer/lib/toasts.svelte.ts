export interface Toast {
  message: string;
  tone?: 'success' | 'error';
  action?: { label: string; run(): unknown };
}

const SHOWN_MS = 7000;
const MOST_SHOWN = 3;

/** Short notices. An error stays until it is dismissed. */
export class Toasts {
  shown = $state.raw<Toast[]>([]);

  show(toast: Toast): void {
    this.shown = [...this.shown.filter(({ message }) => message !== toast.message), toast].slice(-MOST_SHOWN);
    if (toast.tone !== 'error') setTimeout(() => this.dismiss(toast), SHOWN_MS);
  }

  dismiss(toast: Toast): void {
    this.shown = this.shown.filter((other) => other !== toast);
  }
}
