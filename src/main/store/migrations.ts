import type { Database } from 'better-sqlite3';
import { CLOSING_SCHEMA } from './closing-schema.ts';

export type Migration = (db: Database) => void;

const FORMAT_1 = `
  -- One version of one part of the inputs, as deflated JSON. Edits add rows; only erasing changes one.
  CREATE TABLE documents (id INTEGER PRIMARY KEY AUTOINCREMENT, part TEXT NOT NULL, body BLOB NOT NULL) STRICT;

  CREATE TABLE series (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    digest TEXT NOT NULL UNIQUE,
    start_ms INTEGER NOT NULL,
    interval_minutes REAL NOT NULL,
    count INTEGER NOT NULL
  ) STRICT;
  CREATE TABLE series_chunks (
    series_id INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
    first INTEGER NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (series_id, first)
  ) STRICT;

  -- What a document keeps alive: a series, or another document.
  CREATE TABLE links (
    document_id INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
    kind TEXT NOT NULL CHECK (kind IN ('series', 'document')),
    target_id INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX links_by_document ON links (document_id);

  -- The undo history. A snapshot is JSON that gives each part's document. The last step not undone is current.
  CREATE TABLE history (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    label TEXT NOT NULL,
    snapshot TEXT NOT NULL,
    undone INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  INSERT INTO history (label, snapshot) VALUES ('', '{}');

  -- A run is finished once it has a result. match_rho is the rate at which its chunks are being matched.
  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    label TEXT NOT NULL,
    scenario_id TEXT,
    created_at TEXT NOT NULL,
    program_version TEXT NOT NULL,
    snapshot TEXT NOT NULL,
    match_rho REAL,
    headline TEXT,
    result BLOB
  ) STRICT;
  CREATE TABLE run_chunks (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    first INTEGER NOT NULL,
    count INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (run_id, first)
  ) STRICT;
  -- Figures derived from a run, kept because they are slow to work out. Safe to delete.
  CREATE TABLE run_cache (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    name TEXT NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (run_id, name)
  ) STRICT;
`;

/** Entry `n` takes a file from format `n` to `n + 1`. A released entry never changes. */
export const MIGRATIONS: Migration[] = [(db) => db.exec(FORMAT_1 + CLOSING_SCHEMA)];
