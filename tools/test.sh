#!/bin/bash
# Installs the Debian packages that are missing, builds, lints and tests.
#   tools/test.sh                  everything
#   tools/test.sh quick            the code outside the RTL and the browser, less the tests that are marked slow
#   tools/test.sh lint             the analyzers and every linter
#   tools/test.sh plotting cli     some suites: tests/Rootlight.Plotting.Tests is "plotting"
# The last line is "N passed, N failed", where the build and each linter count as one test.
set -uo pipefail
cd "$(dirname "$0")/.." || exit

export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1
logs=artifacts/test-logs
# This only ends a hang, also on a machine several times slower than usual.
seconds_for_a_job=3600

# The jobs that only compute, longest first. A suite that is not named here is taken to hold services with real
# time-outs, and never runs beside another such suite.
computing=(rtl chip plotting numerics formulas gpu library text)

# The cli suite starts hundreds of short processes, where compiling a method a second time seldom pays. Hexadecimal.
for_short_processes=(DOTNET_TC_CallCountThreshold=200 DOTNET_EnableWriteXorExecute=0)

declare -A project_of
for project in tests/Rootlight.*.Tests/*.csproj; do
  project=$(basename "$project" .csproj)
  suite=${project#Rootlight.}
  suite=${suite%.Tests}
  project_of[${suite,,}]=$project
done
mapfile -t suites < <(printf '%s\n' "${!project_of[@]}" | sort)
mapfile -t linters < <(tools/lint.sh | sed 's/^/lint-/')

is_among() {
  local other
  for other in "${@:2}"; do
    [[ $other != "$1" ]] || return 0
  done
  return 1
}

# Sets `chosen` to the jobs, `targets` and `lint` to how they are built, and `filter` to the suites' arguments.
choose() {
  local name
  chosen=() targets=(Appliance.sln) lint=false filter=()
  case $* in
    '')
      # The rtl suite needs few projects, and can run while the rest are built.
      chosen=("${suites[@]}" "${linters[@]}") targets=("tests/${project_of[rtl]}" Appliance.sln) lint=true
      ;;
    lint) chosen=("${linters[@]}") lint=true ;;
    quick)
      mapfile -t chosen < <(printf '%s\n' "${suites[@]}" lint-columns | grep -vxE 'rtl|chip')
      filter=(-trait- Category=Slow)
      ;;
    *)
      targets=()
      for name in "${@,,}"; do
        name=${name%/} name=${name#*rootlight.} name=${name%.tests}
        if ! is_among "$name" "${suites[@]}"; then
          echo "test.sh: no suite is named '$name'. Give quick, lint, or some of: ${suites[*]}" >&2
          exit 2
        fi
        chosen+=("$name")
        targets+=("tests/${project_of[$name]}")
      done
      ;;
  esac
}

# Runs a command as the job of that name, prints its output only if it fails, and leaves "PASSED FAILED" in a file.
# A skipped test fails, and so does a suite that crashes, hangs or is empty.
run() {
  local name=$1 start=$SECONDS status=0 passed=0 failed=0
  shift
  # In the background, so that a signal reaches the trap at once. Bash has such commands ignore Ctrl-C: env undoes it.
  timeout --kill-after=30 "$seconds_for_a_job" env --default-signal "$@" >"$logs/$name.log" 2>&1 &
  wait $! || status=$?

  if ! is_among "$name" "${suites[@]}"; then
    passed=$((status == 0))
  elif [[ $(grep Total: "$logs/$name.log" | tail -n 1) =~ Total:\ ([0-9]+),\ Errors:\ [0-9]+,\ Failed:\ ([0-9]+).*Not\ Run:\ ([0-9]+) ]]; then
    failed=${BASH_REMATCH[2]}
    passed=$((BASH_REMATCH[1] - failed - BASH_REMATCH[3]))
  fi
  if ((failed == 0 && (status != 0 || passed == 0))); then
    failed=1
  fi

  echo "$passed $failed" >"$logs/$name.count"
  if ((failed == 0)); then
    echo "ok    $name ($((SECONDS - start)) s)"
  else
    printf '%s\nFAIL  %s\n' "$(tail -n 200 "$logs/$name.log")" "$name ($((SECONDS - start)) s)"
    return 1
  fi
}

end_jobs() {
  jobs -p | xargs --no-run-if-empty kill 2>/dev/null
  wait
}

# shellcheck disable=SC2317 # The traps call it.
stop() {
  end_jobs
  exit 130
}

# Runs in turn those of the given jobs that are chosen, and that the other worker has not taken.
work() {
  local name prefix
  trap stop INT TERM
  for name in "$@"; do
    if ! is_among "$name" "${chosen[@]}" || ! mkdir "$logs/taken/$name" 2>/dev/null; then
      continue
    fi
    prefix=()
    is_among "$name" "${serving[@]}" || prefix=(nice -n 5)
    [[ $name != cli ]] || prefix+=(env "${for_short_processes[@]}")
    if is_among "$name" "${linters[@]}"; then
      run "$name" "${prefix[@]}" tools/lint.sh "${name#lint-}"
    else
      until [[ -d $logs/built/Appliance.sln || -d $logs/built/tests/${project_of[$name]} ]]; do
        sleep 0.2
      done
      run "$name" "${prefix[@]}" "tests/${project_of[$name]}/bin/Release/net10.0/${project_of[$name]}" \
        -noLogo -noColor -failSkips -xml "$logs/$name.xml" "${filter[@]}"
    fi
  done
}

# A job that left no count has failed.
finish() {
  local name passed failed all_passed=0 all_failed=0
  for name in "$@"; do
    read -r passed failed <"$logs/$name.count" || passed=0 failed=1
    ((all_passed += passed, all_failed += failed))
  done
  echo "$all_passed passed, $all_failed failed"
  exit $((all_failed > 0))
}

choose "$@"
serving=()
for suite in "${suites[@]}"; do
  is_among "$suite" "${computing[@]}" || serving+=("$suite")
done

trap stop INT TERM
rm -rf "$logs" && mkdir -p "$logs/taken"
run packages tools/install-packages.sh || finish packages

# The build and the suites with services spend much of their time waiting. The linters, which need no build, and the
# computing jobs fill those gaps, at a lower priority.
work "${linters[@]}" "${computing[@]}" &
for target in "${targets[@]}"; do
  if ! run build tools/dotnet.sh build "$target" -c Release "-p:Lint=$lint"; then
    end_jobs
    finish packages build
  fi
  mkdir -p "$logs/built/$target"
done
work "${serving[@]}" "${computing[@]}" "${linters[@]}" &
wait
finish packages build "${chosen[@]}"
