#!/usr/bin/env bash
# Installs Fairfeeder into an empty folder outside the checkout, on the machine's own Node, and uses it.
# With no argument it installs the `npm pack` tarball; with `git`, the last commit by its git+file:// URL.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/../.." && pwd)
folder=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$folder"' EXIT

# npm scripts put the project's own Node first, which a new user does not have.
PATH=$(tr ':' '\n' <<<"$PATH" | grep -v 'node_modules' | paste -sd: -)
export FAIRFEEDER_HOME="$folder/home"
echo "Node $(node --version), npm $(npm --version)"

if [ "${1:-}" = git ]; then
  package="git+file://$checkout#$(git -C "$checkout" rev-parse HEAD)"
else
  (cd "$checkout" && npm pack --pack-destination "$folder" --loglevel warn)
  package=$(echo "$folder"/fairfeeder-*.tgz)
fi

# Calling the command in the checkout must not build it again.
touch "$folder/before"
(cd "$checkout" && npx fairfeeder --version)
[ ! "$checkout/out/main/cli.js" -nt "$folder/before" ]

mkdir "$folder/user"
cd "$folder/user"
# With nowhere for pkg-config to look, keytar finds no keychain library to build against.
npm_config_build_from_source=keytar PKG_CONFIG_LIBDIR=/dev/null \
  npm install --prefix . --no-audit --no-fund --prefer-offline "$package"
[ "$(uname)" != Linux ] || [ ! -e node_modules/keytar/build/Release/keytar.node ]
fairfeeder=node_modules/.bin/fairfeeder

$fairfeeder settle --example --project p.fairfeeder --out out
node -e '
  const assert = require("node:assert"), fs = require("node:fs");
  const { customers, recovery } = require("./out/summary.json");
  assert(customers.length >= 12 && Math.abs(recovery - 0.8) < 1e-6, "The example was not settled.");
  for (const { statement } of customers) assert(fs.readFileSync(`out/${statement.file}`, "latin1").startsWith("%PDF-"));
'

mkfifo address
$fairfeeder serve p.fairfeeder --no-open >address &
server=$!
read -r -t 120 url <address
node --input-type=module -e '
  import assert from "node:assert";
  const url = process.argv[1];
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
  assert((await fetch(new URL(script, url))).ok, "The interface is missing.");
  const { output } = await (await fetch(`${url}call/runs.list`, { method: "POST" })).json();
  assert(output.length === 1 && output[0].headline, "The project does not hold its run.");
' "$url"
kill "$server"
wait "$server"
server=

echo 'The installed package settles the example and serves the app.'
