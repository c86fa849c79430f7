package dev.datafactory.rest.internal;

import java.util.regex.Pattern;

/** Recognises the answers of a server or gateway that wants a login and does not say 401. */
final class LoginPages {
    private static final int SCANNED = 256 << 10;
    private static final String WORDS = "log[-_ ]?[io]n|sign[-_ ]?[io]n";
    private static final Pattern ADDRESS = Pattern.compile(
            "(?i)[/._-](?:" + WORDS + "|sso|saml2?|oauth2?|auth|authorize|authenticate|sessions?/new)(?:[/.;_-]|$)");
    private static final Pattern PAGE = Pattern.compile("(?i)type ?= ?[\"']?password\\b"
            + "|<(?:title|h1|h2|body|html|button)\\b[^<>]{0,200}>[^<>]{0,200}?\\b(?:" + WORDS + ")\\b"
            + "|<form\\b[^<>]{0,300}?(?:" + WORDS + ")");

    private LoginPages() {}

    static boolean isOrLeadsToOne(Answer answer) {
        if (answer.status() / 100 == 3) {
            String location = answer.header("Location");
            // POST /auth/users may well lead to /auth/users/7.
            return location != null
                    && !isBelow(withoutQuery(location), withoutQuery(answer.url()))
                    && ADDRESS.matcher("/" + withoutQuery(location)).find();
        }
        String text = answer.content().text();
        return answer.isSuccess()
                && answer.status() != 201
                && answer.content().problem() != null
                && text.stripLeading().startsWith("<")
                && PAGE.matcher(text)
                        .region(0, Math.min(SCANNED, text.length()))
                        .find();
    }

    private static boolean isBelow(String location, String url) {
        String path = url.substring(url.indexOf('/', url.indexOf("//") + 2));
        return path.length() > 1 && ADDRESS.matcher(path).find() && location.contains(path);
    }

    static String withoutQuery(String url) {
        return url.split("[?#]", 2)[0];
    }
}
