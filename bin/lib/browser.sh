# Finds or installs Chromium and its driver. Source it from the project's root, after bin/lib/common.sh.

browser_downloads=${XDG_CACHE_HOME:-$HOME/.cache}/datafactory

# Exports DATAFACTORY_BROWSER and DATAFACTORY_DRIVER, or ends the script and says what to do.
ensure_browser() {
    local setting
    for setting in DATAFACTORY_BROWSER DATAFACTORY_DRIVER; do
        [ -z "${!setting:-}" ] || is_program "${!setting}" ||
            fail "$setting is ${!setting}, which is no program. Give its full path, or unset it."
    done
    if ! find_browser; then
        # Debian's driver fits only Debian's browser, and whoever names a program wants no other.
        [ -z "${DATAFACTORY_BROWSER:-}${DATAFACTORY_DRIVER:-}" ] || explain_browser
        local log=$browser_downloads/install.log
        mkdir -p "$browser_downloads"
        : >"$log"
        echo "Installing Chromium and its driver; the log is $log"
        { install_debian_browser >>"$log" 2>&1 && find_browser; } ||
            { download_browser >>"$log" 2>&1 && find_browser; } || explain_browser
    fi
    export DATAFACTORY_BROWSER=$found_browser DATAFACTORY_DRIVER=$found_driver
}

is_program() { [ -f "$1" ] && [ -x "$1" ]; }

# Prints the full path of the first of these programs that exists.
first_program() {
    local name path
    for name in "$@"; do
        path=$(command -v "$name") && is_program "$path" || continue
        [[ $path == /* ]] || path=$PWD/$path
        echo "$path"
        return
    done
    return 1
}

find_browser() {
    found_browser=$(first_program ${DATAFACTORY_BROWSER:+"$DATAFACTORY_BROWSER"} chromium chromium-browser google-chrome chrome) || true
    found_driver=$(first_program ${DATAFACTORY_DRIVER:+"$DATAFACTORY_DRIVER"} chromedriver) || true
    [ -n "$found_browser" ] && [ -n "$found_driver" ] && return
    # An earlier download counts only as a pair, since a driver fits one version of the browser.
    [ -z "${DATAFACTORY_BROWSER:-}${DATAFACTORY_DRIVER:-}" ] && [ -f "$browser_downloads/programs" ] || return 1
    local browser driver
    { read -r browser && read -r driver; } <"$browser_downloads/programs" &&
        is_program "$browser" && is_program "$driver" && found_browser=$browser found_driver=$driver
}

install_debian_browser() {
    has apt-get || return 1
    local root=(env)
    if [ "$(id -u)" != 0 ]; then
        has sudo && sudo -n true || return 1
        root=(sudo -n env)
    fi
    # One unreachable source fails the update, although the packages may come from another.
    "${root[@]}" apt-get update || true
    "${root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium chromium-driver
}

pom_property() { sed -n "s|.*<$1>\(.*\)</$1>.*|\1|p" pom.xml; }

# Playwright's installer brings the browser but no driver, so Selenium Manager fetches the one that fits.
download_browser() {
    local tools=$browser_downloads/tools playwright selenium artifact platform browser driver
    case "$(uname -s) $(uname -m)" in
        Darwin*) platform=macos ;;
        "Linux x86_64") platform=linux-x86_64 ;;
        "Linux aarch64") platform=linux-arm64 ;;
        *) return 1 ;;
    esac
    playwright=$(pom_property playwright.version)
    selenium=$(pom_property selenium.version)
    rm -rf "$tools"
    mkdir -p "$tools"
    for artifact in com.microsoft.playwright:{playwright,driver,driver-bundle}:"$playwright" \
        "org.seleniumhq.selenium:selenium-manager:$selenium"; do
        "${MVN:-mvn}" -B -ntp -q -N dependency:copy -Dartifact="$artifact" -DoutputDirectory="$tools" || return 1
    done
    PLAYWRIGHT_BROWSERS_PATH=$browser_downloads/browsers \
        java -cp "$tools/*" com.microsoft.playwright.CLI install --no-shell chromium || return 1
    browser=$(find "$browser_downloads/browsers" -type f \( -name chrome -o -name 'Google Chrome for Testing' \) | sort | tail -n 1)
    is_program "$browser" && "$browser" --version || return 1

    local manager=org/openqa/selenium/manager/$platform/selenium-manager
    (cd "$tools" && jar xf "selenium-manager-$selenium.jar" "$manager") && chmod +x "$tools/$manager" || return 1
    driver=$("$tools/$manager" --browser chrome --browser-path "$browser" --cache-path "$browser_downloads/drivers" \
        --skip-driver-in-path --avoid-browser-download --avoid-stats | sed -n 's/.*Driver path: //p')
    is_program "$driver" || return 1
    printf '%s\n' "$browser" "$driver" >"$browser_downloads/programs"
    rm -rf "$tools"
}

explain_browser() {
    local missing="Chromium and its driver were"
    [ -z "$found_browser" ] || missing="chromedriver, the driver for $found_browser, was"
    [ -z "$found_driver" ] || missing="Chromium was"
    fail "$missing not found. Do one of these, and run this again:
  - On Debian: sudo apt-get update && sudo apt-get install chromium chromium-driver
  - Elsewhere, install Chromium or Chrome and the chromedriver of the same version, and then:
      export DATAFACTORY_BROWSER=/full/path/to/chrome DATAFACTORY_DRIVER=/full/path/to/chromedriver"
}
