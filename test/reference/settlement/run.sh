#!/bin/sh
set -eu
cd "$(dirname "$0")"
OPENBLAS_NUM_THREADS=1 python -B check.py "$@"
