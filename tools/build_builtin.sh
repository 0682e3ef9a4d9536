#!/usr/bin/env bash
# Make webnc/data/builtin.pack and weights.json. Usage: tools/build_builtin.sh CORPUS_DIR GOLD_DIR SCRATCH_DIR
# Run tools/build_dictionary.py first if the dictionary has changed, since both depend on it.
set -euo pipefail
corpus=$1 gold=$2 index=$3/index
data=$(dirname "$0")/../webnc/data

webnc index "$corpus"/*.jsonl.xz --out "$index"
webnc pack "$index" --terms "$corpus/wikipedia-titles.txt.gz" --out "$data/builtin.pack"
webnc train "$gold/train-web.tsv" "$gold/train-biomed.tsv" --dev "$gold/dev-web.tsv" --dev "$gold/dev-biomed.tsv" \
    --from-scratch --unlabelled "$index" --out "$data/weights.json"
