#!/bin/bash
# Runs one linter by name. Without a name it lists them, the slowest first.
# The C# analyzers are not here: they run inside the compiler, in a build with -p:Lint=true.
set -euo pipefail
cd "$(dirname "$0")/.."

# Fills the array `files` with the source files whose paths match a regular expression.
find_files() {
  mapfile -t files < <(
    find . -regextype posix-extended -regex '.*/(\.git|node_modules|bin|obj|artifacts)|\./build' -prune \
      -o -type f -regex "$1" -print
  )
}

case ${1:-} in
  '')
    printf '%s\n' rtl web style layout mypy shellcheck flake8 columns
    ;;
  style)
    # The order of the usings. The build with -p:Lint=true holds the other rules of .editorconfig that are not about
    # layout, and here they would take minutes more.
    tools/dotnet.sh format style tools/lint/style/Sources.csproj --verify-no-changes --no-restore --diagnostics IMPORTS
    ;;
  layout)
    dotnet tool restore
    tools/dotnet.sh csharpier check .
    ;;
  columns)
    # No formatter breaks a comment or a string. The locale makes grep count characters, not bytes.
    find_files '.*\.(cs|cl|sv|svh|v|cpp|h|js|ts|py)'
    status=0
    LC_ALL=C.UTF-8 grep --line-number --with-filename --extended-regexp '^.{121}' "${files[@]}" || status=$?
    ((status != 0)) || echo "These lines are over 120 columns." >&2
    ((status == 1))
    ;;
  rtl | web)
    "tools/lint-$1.sh"
    ;;
  shellcheck)
    find_files '.*\.sh'
    shellcheck .ci/run tools/packaging/{postinst,prerm,postrm,kiosk} "${files[@]}"
    ;;
  flake8)
    find_files '.*\.py'
    /usr/bin/flake8 --max-line-length 120 "${files[@]}"
    ;;
  mypy)
    find_files '.*\.py'
    mapfile -t files < <(printf '%s\n' "${files[@]}" | grep -v '^./tests/')
    /usr/bin/mypy --disallow-untyped-defs --ignore-missing-imports --cache-dir artifacts/mypy "${files[@]}"
    ;;
  *)
    echo "lint.sh: no linter is named '$1'. The names are: $(tools/lint.sh | xargs)" >&2
    exit 2
    ;;
esac
