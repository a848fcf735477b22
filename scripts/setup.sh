# shellcheck shell=bash disable=SC2086,SC2155
# Sourced by run, test and .ci/run. Written for the bash 3.2 that macOS has.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
VENV=$ROOT/.venv

say() { printf '%s\n' "$@" >&2; }
has() { command -v "$1" >/dev/null; }
is_mac() { [ "$(uname)" = Darwin ]; }
is_ubuntu() { grep -qsi ubuntu /etc/os-release; }

if is_mac && has brew; then
  export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib:${DYLD_FALLBACK_LIBRARY_PATH:-/usr/lib}"
fi

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"
  elif has sudo && { [ -t 0 ] || sudo -n true 2>/dev/null; }; then sudo "$@"
  else return 1
  fi
}

# System packages: `want` notes a missing one, and `install_wanted` installs them all at once.
APT="" BREW=""
want() { APT="$APT $1"; BREW="$BREW${2:+ $2}"; }

install_wanted() {
  local apt=$APT brew=$BREW
  APT="" BREW=""
  [ -n "$apt" ] || return 0
  if has apt-get && ! is_mac; then
    say "Installing system packages:$apt"
    as_root apt-get update -qq >&2 || true
    as_root env DEBIAN_FRONTEND=noninteractive \
      apt-get install -qq --no-install-recommends -o DPkg::Lock::Timeout=120 $apt >/dev/null &&
      return 0
  fi
  say "" "Some system packages are missing. Install them, then run this again:" \
    "  Debian, Ubuntu:  sudo apt-get update && sudo apt-get install$apt"
  [ -z "$brew" ] || say "  macOS:           brew install$brew"
  say ""
  return 1
}

find_python() {
  for PYTHON in ${PYTHON:-python3 python3.14 python3.13 python3.12 python3.11}; do
    "$PYTHON" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && return 0
  done
  say "Dustbook needs Python 3.11 or later. Install it, or point PYTHON at it:" \
    "  Debian 12, Ubuntu 24.04:  sudo apt-get install python3 python3-venv" \
    "  macOS:                    brew install python"
  return 1
}

has_library() {
  "$PYTHON" -c 'import ctypes.util, sys; sys.exit(not ctypes.util.find_library(sys.argv[1]))' "$1" ||
    { is_mac && has brew && [ -e "$(brew --prefix)/lib/lib$1.dylib" ]; }
}

has_font() { has fc-list && [ -n "$(fc-list "$1")" ]; }

install_system_packages() {
  find_python
  "$PYTHON" -c 'import ensurepip' 2>/dev/null ||
    want "$("$PYTHON" -c 'import sys; print("python3.%d-venv" % sys.version_info[1])')" python
  has_library pangoft2-1.0 || want "libpango-1.0-0 libpangoft2-1.0-0" pango
  local essential=$APT
  has_library harfbuzz-subset || want libharfbuzz-subset0 harfbuzz
  has_font Inter || want fonts-inter font-inter
  has_font "DejaVu Sans" || want fonts-dejavu-core font-dejavu
  install_wanted || { [ -z "$essential" ] && say "Going on without: PDFs may use another font."; }
}

# install_python_packages run|dev. Does nothing until the pins change or the folder moves.
install_python_packages() {
  local pins=$ROOT/requirements/$1.txt stamp=$VENV/installed-$1 state
  state=$(cat "$pins" "$ROOT/pyproject.toml" | cksum)
  if ! "$VENV/bin/pip" --version 2>/dev/null | grep -qF "$VENV"; then
    "$PYTHON" -m venv --clear "$VENV"
  fi
  [ "$(cat "$stamp" 2>/dev/null)" != "$state" ] || return 0
  say "Installing Python packages into .venv. The first time takes a minute or two."
  "$VENV/bin/pip" install --quiet --disable-pip-version-check --no-deps -r "$pins" -e "$ROOT" >&2
  echo "$state" >"$stamp"
}

# Debian's soffice also comes with Writer alone.
has_calc() {
  has soffice && { [ ! -d /usr/lib/libreoffice ] || [ -e /usr/lib/libreoffice/program/libsclo.so ]; }
}

install_test_tools() {
  local own_browser=""
  if [ -z "${CHROMIUM:-}" ] && ! has chromium && ! has chromium-browser && ! has google-chrome; then
    # Ubuntu's Chromium is a snap and Homebrew's is unsigned, so there Playwright fetches its own.
    if is_mac || is_ubuntu; then own_browser=yes; else want chromium; fi
  fi
  has pdftoppm || want poppler-utils poppler
  has_calc || want libreoffice-calc-nogui libreoffice
  if ! has docker-compose && ! docker compose version >/dev/null 2>&1; then
    want "docker-compose$(is_ubuntu && echo -v2)" docker-compose
  fi
  install_wanted || say "Going on without: the tests that need them will not pass."
  if [ -n "$own_browser" ] && [ ! "$VENV/installed-browser" -nt "$VENV/installed-dev" ]; then
    { is_mac || as_root "$VENV/bin/playwright" install-deps chromium; } >&2 ||
      say "If Chromium does not start, run: sudo $VENV/bin/playwright install-deps chromium"
    "$VENV/bin/playwright" install chromium >&2 && touch "$VENV/installed-browser" ||
      say "Chromium could not be fetched. Install it, and point CHROMIUM at it."
  fi
}
