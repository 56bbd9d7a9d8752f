# shellcheck shell=bash

# Installs packages that checks run on, if this is Debian or a relative and no password is needed.
install_packages() {
  command -v apt-get > /dev/null || return 0
  local as_root=()
  if ((EUID != 0)); then
    sudo -n true 2> /dev/null || return 0
    as_root=(sudo -n)
  fi
  "${as_root[@]}" apt-get update -qq || true
  # The recommended packages include SoapySDR's UHD and remote modules, whose discovery broadcasts on the network.
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$@" || true
}
