#!/usr/bin/env bash
# Record cassettes/ from a real `webnc serve` over examples/corpus.jsonl. Run it from the checkout's root.
set -euo pipefail
scratch=$(mktemp -d)
export WEBNC_CACHE=$scratch/cache
webnc index examples/corpus.jsonl --out "$scratch/index"
mkfifo "$scratch/messages"
webnc serve --backend "index:$scratch/index" --port 8765 2>"$scratch/messages" &
trap 'kill $!; rm -r "$scratch"' EXIT
exec 3<"$scratch/messages"
read -r started <&3
[[ $started == *serving* ]] || { echo "$started" >&2; exit 1; }
rm -f cassettes/*.yaml
webnc bracket "brain stem cells" "health care reform" --backend http://127.0.0.1:8765 --record cassettes
