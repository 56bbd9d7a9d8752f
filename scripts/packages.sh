# shellcheck shell=bash
# What the checks need besides Java and Maven, and how it is installed on Debian and its relatives.

lint_packages=(shellcheck pyflakes3 mypy python3-numpy gcc libliquid-dev)
command -v npm > /dev/null || lint_packages+=(npm)

has_linters() {
  local linter
  for linter in shellcheck pyflakes3 mypy cc npm; do
    command -v "$linter" > /dev/null || return 1
  done
  [[ -f /usr/include/liquid/liquid.h ]] && /usr/bin/python3 -c 'import numpy' 2> /dev/null
}

# Says what would be installed and how large it is, and then installs it, if that needs no password.
# OTFS_INSTALL=false declines.
install_packages() {
  (($#)) && [[ ${OTFS_INSTALL:-} != false ]] && command -v apt-get > /dev/null || return 0
  local as_root=() plan answer=
  if ((EUID != 0)); then
    sudo -n true 2> /dev/null || return 0
    as_root=(sudo -n)
  fi
  "${as_root[@]}" apt-get update -qq || true
  # The recommended packages include SoapySDR's UHD and remote modules, whose discovery broadcasts on the network.
  local install=(apt-get install --no-install-recommends)
  plan=$(LC_ALL=C "${install[@]}" --print-uris --yes "$@" 2>&1) || {
    echo "These packages cannot be installed here: $*" >&2
    return 0
  }
  {
    echo "The checks will install these packages, and those that they depend on: $*"
    grep -E '^(Need to get|After this operation)' <<< "$plan" || true
    echo "scripts/test --no-install declines that, and skips the checks that need them."
  } >&2
  if [[ -t 0 && -t 2 ]]; then
    read -r -t 20 -p "Install them? [Y/n, yes in 20 s] " answer || echo >&2
  fi
  if [[ $answer == [nN]* ]]; then
    export OTFS_INSTALL=false
    return 0
  fi
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive "${install[@]}" -qq "$@" || true
}
