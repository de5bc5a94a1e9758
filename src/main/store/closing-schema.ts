/** Tables of closed periods, part of format 1. Only erasing changes a row, and nothing deletes one. */
export const CLOSING_SCHEMA = `
  -- The reference to its run keeps the run, and so its inputs and trades, from being deleted.
  -- A correction is a row of its own, which names the row that it supersedes.
  CREATE TABLE closed_periods (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    run_id INTEGER NOT NULL UNIQUE REFERENCES runs,
    corrects_id INTEGER UNIQUE REFERENCES closed_periods,
    first_day TEXT NOT NULL,
    last_day TEXT NOT NULL,
    closed_at TEXT NOT NULL,
    program_version TEXT NOT NULL,
    -- What the statements say, as deflated JSON, and the PDFs as they were issued.
    statements BLOB NOT NULL,
    documents BLOB NOT NULL,
    digest TEXT NOT NULL
  ) STRICT;

  CREATE TABLE document_numbers (
    sequence INTEGER PRIMARY KEY,
    number TEXT NOT NULL UNIQUE,
    period_id INTEGER NOT NULL REFERENCES closed_periods
  ) STRICT;
`;
