package dev.datafactory.browser.spi;

/**
 * A cookie in the browser. {@link #toString()} leaves out the value.
 *
 * @param domain a host or, with a leading dot, a host and its subdomains
 */
public record BrowserCookie(String name, String value, String domain, String path, boolean secure) {
    @Override
    public String toString() {
        return "Cookie " + name + " for " + domain + path;
    }
}
