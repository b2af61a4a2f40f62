#!/usr/bin/env bash
# Times the whole export of Freedoom 2 beside DeuTex's extraction of its graphics, which composes nothing.
# The two take turns, each into an empty folder, so that a busy machine slows both alike.
# Usage: bench/wad-export.sh [TOOL]    Without a path to the tool, its Release build is made and used.
# Needs Debian's freedoom, deutex and time.
set -euo pipefail
export LC_ALL=C PATH=$PATH:/usr/games
root=$(cd "$(dirname "$0")/.." && pwd)
wad=${DOOMWADDIR:-/usr/share/games/doom}/freedoom2.wad
runs=${RUNS:-11}
tool=${1:-$root/src/Rasterloom.Cli/bin/Release/net10.0/Rasterloom.Cli}
[[ $# -gt 0 ]] || dotnet build "$root/src/Rasterloom.Cli" -c Release --nologo -v quiet >&2

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$wad" "$work/doom2.wad"

# measure NAME FILES COMMAND...: notes wall seconds, CPU seconds and peak megabytes, and checks the count of PNGs.
measure() {
    local name=$1 files=$2 start=0
    shift 2
    mkdir "$work/$name-$run"
    start=$EPOCHREALTIME
    env time -o "$work/usage" -f '%U %S %M' "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2; exit 1; }
    awk -v start="$start" -v end="$EPOCHREALTIME" '{ print end - start, $1 + $2, $3 / 1024 }' "$work/usage" >>"$work/$name"
    [[ $(find "$work/$name-$run" -name '*.png' | wc -l) -ge $files ]] || { echo "$name wrote too few PNGs" >&2; exit 1; }
}

# ranked NAME COLUMN RANK: the value at that place, counted from the lowest.
ranked() { cut -d ' ' -f "$2" "$work/$1" | sort -g | sed -n "$3p"; }

row() {
    printf '| %s | %d | %.2f | %.2f | %.0f |\n' "$2" "$(find "$work/$1-1" -name '*.png' | wc -l)" \
        "$(ranked "$1" 1 $median)" "$(ranked "$1" 2 $median)" "$(ranked "$1" 3 "$runs")"
}

for run in $(seq "$runs"); do
    measure deutex 3000 deutex -doom2 "$work" -dir "$work/deutex-$run" -png \
        -textures -patches -sprites -flats -graphics -xtract "$work/doom2.wad"
    measure rasterloom 3900 "$tool" wad export "$work/doom2.wad" -o "$work/rasterloom-$run"
done

median=$(((runs + 1) / 2))
echo "| freedoom2.wad, median of $runs runs | PNGs | Wall, s | CPU, s | Peak, MB |"
echo '|---|--:|--:|--:|--:|'
row deutex 'DeuTex `-xtract`'
row rasterloom '`rasterloom wad export`'
echo
awk -v ours="$(ranked rasterloom 1 $median)" -v theirs="$(ranked deutex 1 $median)" -v cores="$(nproc)" \
    'BEGIN { printf "The export takes %.2f of the time of DeuTex on %d cores (target: 0.50, under 200 MB).\n", ours / theirs, cores }'
