# What the link's scripts share: a scratch folder, and stations that end when the script does.
# shellcheck shell=bash

root=$(CDPATH='' cd -P "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
otfs=$root/scripts/otfs
work=$(mktemp -d)
declare -A pids=()
namespaces=()

fail() {
  echo "$(basename "$0"): $1" >&2
  exit 1
}

require() {
  for tool in "$@"; do
    command -v "$tool" > /dev/null || fail "$tool is not installed"
  done
}

clean_up() {
  for name in "${!pids[@]}"; do
    stop "$name"
  done
  for namespace in "${namespaces[@]}"; do
    ip netns delete "$namespace"
  done
  rm -rf "$work"
}
trap clean_up EXIT

# start NAME COMMAND...: runs it in the background, with its output in $work/NAME.out and NAME.log.
start() {
  local name=$1
  shift
  "$@" > "$work/$name.out" 2> "$work/$name.log" &
  pids[$name]=$!
}

# finish NAME [STATUS]: waits for it, and fails unless that is its exit status.
finish() {
  local status=0
  wait "${pids[$1]}" || status=$?
  unset "pids[$1]"
  if ((status != ${2:-0})); then
    tail -n 5 "$work/$1.log" >&2
    fail "$1 ended with status $status, not ${2:-0}"
  fi
}

# stop NAME [SIGNAL]
stop() {
  kill "-${2:-TERM}" "${pids[$1]}" 2> /dev/null || true
  wait "${pids[$1]}" 2> /dev/null || true
  unset "pids[$1]"
}

# await NAME TEXT: waits up to 90 s for its log to hold the text.
await() {
  for _ in {1..450}; do
    grep -qs -- "$2" "$work/$1.log" && return
    kill -0 "${pids[$1]}" 2> /dev/null || break
    sleep 0.2
  done
  tail -n 5 "$work/$1.log" >&2
  fail "$1 never said '$2'"
}

# result NAME EXPRESSION: evaluates Python over the keys of the JSON that it printed.
result() {
  python3 -c 'import json, sys; print(eval(sys.argv[2], json.load(open(sys.argv[1]))))' "$work/$1.out" "$2"
}

# free_ports COUNT: prints that many loopback TCP ports that nothing uses.
free_ports() {
  python3 -c 'import socket, sys
sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(int(sys.argv[1]))]
print(*(each.getsockname()[1] for each in sockets))' "$1"
}

# zmq TX_PORT RX_PORT
zmq() {
  echo "--radio=zmq:tx=tcp://127.0.0.1:$1,rx=tcp://127.0.0.1:$2"
}

# Makes the network namespaces otfs-a-$$ and otfs-b-$$. The veth pair between them carries only the ZeroMQ samples, and
# nothing in them has a route to anywhere else.
make_namespaces() {
  ((EUID == 0)) || fail "making network namespaces needs root"
  for namespace in "otfs-a-$$" "otfs-b-$$"; do
    ip netns add "$namespace"
    namespaces+=("$namespace")
  done
  ip link add air netns "otfs-a-$$" type veth peer name air netns "otfs-b-$$"
  ip -n "otfs-a-$$" address add 192.0.2.1/30 dev air
  ip -n "otfs-b-$$" address add 192.0.2.2/30 dev air
  for namespace in "${namespaces[@]}"; do
    ip -n "$namespace" link set air up
    ip -n "$namespace" link set lo up
  done
}

# start_ip_station a|b [OPTION...]: in its namespace, with the address 10.9.0.1 or 10.9.0.2 on the link.
start_ip_station() {
  local name=$1 own=1 other=2
  shift
  [[ $name == a ]] || own=2 other=1
  start "$name" ip netns exec "otfs-$name-$$" "$otfs" link \
    --radio "zmq:tx=tcp://192.0.2.$own:5555,rx=tcp://192.0.2.$other:5555" \
    --tun otfs0 --tun-address "10.9.0.$own/24" --snr 22 --seconds 120 --json "$@"
}

make_file() {
  head -c "$1" /dev/urandom > "$work/file.bin"
}

# Waits for stations a and b, compares the copy with the file, and prints a's figures.
check_copy() {
  finish a
  finish b
  cmp "$work/file.bin" "$work/inbox/file.bin" || fail "the copy differs"
  result a 'f"intact: {files[0]['"'bytes'"']} bytes in {linked_seconds:.1f} s, {data_frames_lost} of {data_frames_sent} data frames lost, ending at {mcs}"'
}

require python3
# Builds now, if need be, so that no station waits for it.
"$otfs" --version > /dev/null
