#!/usr/bin/env bash
# Checks the client and the stand-in against Ocean, and the keychain against gnome-keyring.
# Debian packages: dbus, gnome-keyring, and libsecret-1-dev before npm ci.
set -euo pipefail
cd "$(dirname "$0")"

# Ocean, minorminer and the keyring all write below the home folder.
sandbox=$(mktemp -d)
trap 'rm -rf "$sandbox"' EXIT
export XDG_CACHE_HOME=$sandbox/cache XDG_CONFIG_HOME=$sandbox/config XDG_DATA_HOME=$sandbox/data
export XDG_RUNTIME_DIR=$sandbox FAIRFEEDER_HOME=$sandbox/fairfeeder
unset GNOME_KEYRING_CONTROL "${!DWAVE_@}"

python -B -m unittest --verbose
HOME=$sandbox dbus-run-session -- node keychain.ts "$sandbox"
