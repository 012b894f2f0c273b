# Usage: keeper.bash HOME PROGRAM [ARGUMENT...]
#
# For each line on standard input, runs the program in HOME/work and prints its exit status. When standard input ends, as it
# does however the JVM dies, ends the program with all that it started, and removes HOME. The arguments are never expanded.
home=$1
shift

# A process is stopped first, so that it starts no more. Some, such as MPI's ranks, lead process groups of their own.
end_tree() {
  kill -STOP "$1"
  local child
  for child in $(cat /proc/"$1"/task/*/children || pgrep -P "$1"); do
    end_tree "$child"
  done
  kill -KILL -- "-$1" "$1"
}

# Job control, which each subshell must turn on again, gives the program a process group, by which whatever it
# leaves running is found.
run_once() {
  set -m
  (cd "$home/work" && exec -- "$@") </dev/null >>"$home/output.txt" 2>&1 &
  wait $!
  local status=$?
  kill -KILL -- "-$!"
  echo "$status"
}

keep() {
  set -m
  while read -r _; do
    run_once "$@" &
  done
  trap '' HUP INT TERM
  local job
  for job in $(jobs -pr); do
    end_tree "$job"
  done
  wait
  rm -rf -- "$home" || { chmod -R u+rwx "$home" && rm -rf -- "$home"; }
}

# The keeper has a process group too, so that it survives Ctrl-C, and a kill of the JVM's whole group.
set -m
keep "$@" &
trap '' HUP INT QUIT TERM
wait
