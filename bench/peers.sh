#!/usr/bin/env bash
# Runs Rasterloom beside its peers, checks everyone's output and prints the tables of docs/performance.md.
# Usage: bench/peers.sh [WORD]    With a word, only that work: PNG, nearest, convert, scaling, wad, columns.
# TOOL names another build of the tool to time, such as a native one.
# Needs a JDK, and Debian's freedoom, deutex, pngquant, python3-pil, gcc and time.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
word=${1:-}
wad=${DOOMWADDIR:-/usr/share/games/doom}/freedoom2.wad
python3 -c 'import PIL' 2>/dev/null || export PYTHON=${PYTHON:-/usr/bin/python3}

# No compiler stays behind to share the cores with what is timed.
for project in src/Rasterloom.Cli bench/Peers bench/Columns; do
    dotnet build "$root/$project" -c Release --nologo -v quiet --disable-build-servers >&2
done
tool=$(realpath "${TOOL:-$root/src/Rasterloom.Cli/bin/Release/net10.0/Rasterloom.Cli}")

dotnet run --project "$root/bench/Peers" -c Release --no-build -- "$tool" "$wad" "$word"
if [[ wad == *"$word"* ]]; then
    echo && "$root/bench/wad-export.sh" "$tool"
    echo && "$root/bench/wad-pack.sh" "$tool"
fi
if [[ columns == *"$word"* ]]; then
    echo && dotnet run --project "$root/bench/Columns" -c Release --no-build
fi
