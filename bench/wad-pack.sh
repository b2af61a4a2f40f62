#!/usr/bin/env bash
# Times the packing of Freedoom 2 beside DeuTex's build of it, each from the tree of PNGs that it extracted itself.
# The two take turns, so that a busy machine slows both alike.
# Usage: bench/wad-pack.sh [TOOL]    Without a path to the tool, its Release build is made and used.
# Needs Debian's freedoom, deutex, python3 and time.
source "$(dirname "$0")/timing.sh"

# matching WAD: how many of Freedoom's lumps it has, by name and bytes, and whether it has just those, in order.
matching() {
    python3 - "$wad" "$1" <<'PYTHON'
import struct, sys
from collections import Counter

def lumps(path):
    wad = open(path, "rb").read()
    count, start = struct.unpack_from("<ii", wad, 4)
    entries = struct.iter_unpack("<ii8s", wad[start:start + 16 * count])
    return [(name, wad[offset:offset + size]) for offset, size, name in entries]

original, built = map(lumps, sys.argv[1:])
print((Counter(original) & Counter(built)).total(), original == built)
PYTHON
}

row() {
    printf '| %s | %d | %.2f | %.2f | %.0f |\n' "$2" "$3" \
        "$(ranked "$1" 1 $median)" "$(ranked "$1" 2 $median)" "$(ranked "$1" 3 "$runs")"
}

# DeuTex changes the letter case of the paths that it is given, so it gets relative ones.
cd "$work"
deutex -doom2 . -png -xtract >log 2>&1
"$tool" wad unpack doom2.wad -o tree >log

for _ in $(seq "$runs"); do
    rm -f deutex.wad rasterloom.wad
    measure deutex deutex -doom2 . -iwad -build wadinfo.txt deutex.wad
    measure rasterloom "$tool" wad pack tree -o rasterloom.wad
done

read -r theirs _ < <(matching deutex.wad)
read -r ours exact < <(matching rasterloom.wad)
[[ $theirs -ge 3000 ]] || { echo "DeuTex built only $theirs of the lumps" >&2; exit 1; }
[[ $exact == True ]] || { echo 'the packed WAD differs from Freedoom' >&2; exit 1; }

echo "| freedoom2.wad, median of $runs runs | Lumps unchanged | Wall, s | CPU, s | Peak, MB |"
echo '|---|--:|--:|--:|--:|'
row deutex 'DeuTex `-build`' "$theirs"
row rasterloom '`rasterloom wad pack`' "$ours"
echo
awk -v ours="$(ranked rasterloom 1 $median)" -v theirs="$(ranked deutex 1 $median)" -v cores="$(nproc)" \
    'BEGIN { printf "Packing takes %.2f of the time of DeuTex on %d cores (target: 1.00).\n", ours / theirs, cores }'
