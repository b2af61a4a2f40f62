#!/usr/bin/env bash
# Runs Rasterloom beside its peers, checks everyone's output and prints the tables of docs/performance.md.
# Usage: bench/peers.sh [WORD]    With a word, only the work whose title holds it: PNG, nearest, convert, scaling, wad.
# Needs a JDK, and Debian's freedoom, deutex, pngquant, python3-pil, gcc and time.
set -euo pipefail
cd "$(dirname "$0")/.."
word=${1:-}
wad=${DOOMWADDIR:-/usr/share/games/doom}/freedoom2.wad
python3 -c 'import PIL' 2>/dev/null || export PYTHON=${PYTHON:-/usr/bin/python3}

dotnet build src/Rasterloom.Cli -c Release --nologo -v quiet >&2
dotnet run --project bench/Peers -c Release -- "$PWD/src/Rasterloom.Cli/bin/Release/net10.0/Rasterloom.Cli" "$wad" "$word"
if [[ wad == *"$word"* ]]; then
    bench/wad-export.sh
    bench/wad-pack.sh
fi
