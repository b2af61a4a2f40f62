# Shared by the scripts that time the tool beside DeuTex. Their one argument is the tool; without it, the Release
# build is made and used. Needs Debian's freedoom, deutex and time.
# shellcheck shell=bash
set -euo pipefail
export LC_ALL=C PATH=$PATH:/usr/games
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
wad=${DOOMWADDIR:-/usr/share/games/doom}/freedoom2.wad
runs=${RUNS:-11}
median=$(((runs + 1) / 2))
tool=${1:-$root/src/Rasterloom.Cli/bin/Release/net10.0/Rasterloom.Cli}
[[ $# -gt 0 ]] || dotnet build "$root/src/Rasterloom.Cli" -c Release --nologo -v quiet >&2
tool=$(realpath "$(command -v "$tool")")

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$wad" "$work/doom2.wad"

# measure NAME COMMAND...: adds a line to NAME's results, with wall seconds, CPU seconds and peak megabytes.
measure() {
    local name=$1 start=$EPOCHREALTIME
    shift
    env time -o "$work/usage" -f '%U %S %M' "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2; exit 1; }
    awk -v start="$start" -v end="$EPOCHREALTIME" '{ print end - start, $1 + $2, $3 / 1024 }' \
        "$work/usage" >>"$work/$name"
}

# ranked NAME COLUMN RANK: the value at that place in NAME's results, counted from the lowest.
ranked() { cut -d ' ' -f "$2" "$work/$1" | sort -g | sed -n "$3p"; }
