#!/bin/sh
set -eu
cd "$(dirname "$0")"
node check-with-scip.ts
