#!/usr/bin/env bash
# Fuzzes parsers with SharpFuzz and afl++, one after another. Exits 1 if any input crashed or hung.
#
#   tests/Rasterloom.Fuzz/run.sh [SECONDS [TARGET...]]     by default 180 seconds for every target
#
# Findings stay in artifacts/fuzz/TARGET/default/{crashes,hangs}, and their exceptions are printed.
# To add a target, add a line to one of the lists in Targets/.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
work=${FUZZ_FOLDER:-$here/../../artifacts/fuzz}
seconds=${1:-180}
shift || true

harness() { dotnet "$work/plain/Rasterloom.Fuzz.dll" "$@"; }

dotnet build "$here" --output "$work/plain" --verbosity quiet --nologo
rm -rf "$work/instrumented"
cp -r "$work/plain" "$work/instrumented"
for assembly in Rasterloom.Codecs Rasterloom.Doom; do
    harness instrument "$work/instrumented/$assembly.dll"
done

export AFL_SKIP_BIN_CHECK=1 AFL_SKIP_CPUFREQ=1 AFL_NO_AFFINITY=1 AFL_NO_UI=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1
export DOTNET_PROCESSOR_COUNT=1 DOTNET_GCHeapHardLimit=0x40000000
status=0
for target in ${@:-$(harness list)}; do
    folder=$work/$target
    rm -rf "$folder"
    mkdir -p "$folder/scratch"
    TMPDIR=$folder/scratch harness seeds "$target" "$folder/seeds"
    TMPDIR=$folder/scratch afl-fuzz -i "$folder/seeds" -o "$folder" -V "$seconds" -t 10000 -m none -G 8192 -D \
        -- "$(command -v dotnet)" "$work/instrumented/Rasterloom.Fuzz.dll" fuzz "$target" >"$folder/log" 2>&1 ||
        { tail "$folder/log"; exit 2; }

    echo "$target:$(awk '/^(execs_done|edges_found|saved_crashes|saved_hangs)/ { printf " %s %s", $1, $3 }' \
        "$folder/default/fuzzer_stats")"
    if compgen -G "$folder/default/crashes/id*" >/dev/null; then
        TMPDIR=$folder/scratch harness replay "$target" "$folder"/default/crashes/id* || true
        status=1
    fi
    if compgen -G "$folder/default/hangs/id*"; then status=1; fi
done
exit $status
