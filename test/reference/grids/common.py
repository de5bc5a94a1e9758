import json
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]


def our_flows(paths):
    done = subprocess.run(["node", HERE / "flows.ts", *paths], check=True, stdout=subprocess.PIPE)
    return json.loads(done.stdout)
