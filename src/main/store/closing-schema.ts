/** Tables of closed periods, part of format 1. */
export const CLOSING_SCHEMA = '';
