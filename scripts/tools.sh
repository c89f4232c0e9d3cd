# shellcheck shell=bash
# Installs what a script needs, and says so first. Sourced by the other scripts.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit 1
export DOTNET_NOLOGO=1
# Debian keeps nginx and pgbouncer here, outside an ordinary user's PATH.
export PATH="$PATH:/usr/sbin"

has() { command -v "$1" >/dev/null 2>&1; }

# install_packages WHAT APT_PACKAGES DNF_PACKAGES BREW_PACKAGES
install_packages() {
  local what=$1 manager packages
  if has apt-get; then
    manager=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
    read -ra packages <<<"$2"
  elif has dnf; then
    manager=(dnf)
    read -ra packages <<<"$3"
  elif has brew; then
    read -ra packages <<<"$4"
    echo "$what is missing. Installing it with: brew install ${packages[*]}" >&2
    brew install "${packages[@]}" >&2
    return
  else
    echo "$what is missing, and there is no apt-get, dnf or brew to install it with. Install it, and run this again." >&2
    exit 1
  fi

  if [ "$(id -u)" -ne 0 ]; then
    has sudo || { echo "$what is missing. Have root install: ${packages[*]}" >&2; exit 1; }
    manager=(sudo "${manager[@]}")
  fi
  echo "$what is missing. Installing the system packages: ${packages[*]}" >&2
  if has apt-get; then "${manager[@]}" update >&2; fi
  "${manager[@]}" install -y "${packages[@]}" >&2
}

need_dotnet() {
  if ! has dotnet || ! dotnet --version >/dev/null 2>&1; then
    echo "The .NET 10 SDK is missing. Get it from https://dot.net, and run this again." >&2
    exit 1
  fi
}

need_postgres() {
  local initdb
  if has initdb || [ -n "${SiteMap__PostgresDirectory:-}" ]; then return; fi
  for initdb in /usr/lib/postgresql/*/bin/initdb /usr/pgsql-*/bin/initdb /{opt/homebrew,usr/local}/opt/postgresql*/bin/initdb \
    /Applications/Postgres.app/Contents/Versions/*/bin/initdb /Library/PostgreSQL/*/bin/initdb "/c/Program Files/PostgreSQL"/*/bin/initdb.exe; do
    if [ -x "$initdb" ]; then return; fi
  done
  install_packages PostgreSQL postgresql postgresql-server postgresql@17
}

need_node() { { has node && has npm; } || install_packages Node.js "nodejs npm" "nodejs npm" node; }

need_test_tools() {
  local chromium=chromium
  need_postgres
  need_node
  # Debian has Chromium without its windows, in which the tests take a third less time.
  if grep -qsx ID=debian /etc/os-release; then chromium='chromium-headless-shell'; fi
  has "$chromium" || has chromium-browser || has google-chrome || install_packages Chromium "$chromium" chromium chromium
  has pgbouncer || install_packages PgBouncer pgbouncer pgbouncer pgbouncer
  has nginx || install_packages nginx nginx-light nginx nginx
  has git || install_packages Git git git git
  # The Web Forms tests need System.Web and the compiler of .aspx pages. xbuild comes with the package that brings both.
  { has mono && has mcs && has xbuild; } || install_packages Mono mono-devel "mono-devel mono-web" mono
}
