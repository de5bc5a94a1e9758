import { billingSchema } from '../../../core/billing/details.ts';
import type { CommunityKind } from '../../../core/billing/lines.ts';
import { call, type CallOutput } from '../../lib/api.ts';
import type { App } from '../../lib/app.svelte.ts';

export type Details = CallOutput<'billing.get'>['details'];

export const KIND_LABELS: Record<CommunityKind, string> = {
  bought: 'Energy bought',
  sold: 'Energy sold',
  gridFee: 'Grid fee',
  levy: 'Levies',
  membership: 'Membership',
};

interface FieldBinding<Value> {
  value: Value;
  error: string | undefined;
  onchange(value: Value | null): Promise<void>;
}

/** Saves each field as it is left. What is refused stays in its field, with the reason. */
export class BillingForm {
  readonly #app: App;
  readonly #details: () => Details;
  #refused = $state.raw<Partial<Record<keyof Details, { value: unknown; error: string }>>>({});
  #saved: Promise<unknown> = Promise.resolve();

  constructor(app: App, details: () => Details) {
    this.#app = app;
    this.#details = details;
  }

  get details(): Details {
    return this.#details();
  }

  field<Key extends keyof Details>(key: Key): FieldBinding<Details[Key]> {
    return {
      value: (this.#refused[key]?.value ?? this.details[key]) as Details[Key],
      error: this.#refused[key]?.error,
      onchange: (value) => this.change(key, () => value as Details[Key]),
    };
  }

  /** Changes queue up and each sees the last, so that quick edits of one list or table do not undo each other. */
  async change<Key extends keyof Details>(
    key: Key,
    update: (value: Details[Key]) => Details[Key],
  ): Promise<void> {
    this.#saved = this.#saved.then(() =>
      this.#app.attempt(async () => {
        const value = update((await call('billing.get')).details[key]);
        const issue = billingSchema.shape[key].safeParse(value).error?.issues[0];
        this.#refused = { ...this.#refused, [key]: issue && { value, error: issue.message } };
        if (!issue) await call('billing.update', { [key]: value });
      }),
    );
    await this.#saved;
  }
}
