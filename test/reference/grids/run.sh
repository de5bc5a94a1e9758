#!/bin/sh
set -eu
cd "$(dirname "$0")"
python -B check_opendss.py
python -B check_pandapower.py
