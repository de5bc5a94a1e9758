import { de } from './de.ts';
import { en, type Language } from './en.ts';

/** A new language is one more file like `de.ts`, named here. */
export const LANGUAGES: Record<string, Language> = { en, de };
