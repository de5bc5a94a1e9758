#!/bin/sh
set -eu
cd "$(dirname "$0")"
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
node export.ts "$folder"
python -B check.py "$folder"
