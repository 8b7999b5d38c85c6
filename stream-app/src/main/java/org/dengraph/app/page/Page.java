package org.dengraph.app.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dengraph.app.record.JsonObject;

/** The web page, with its files either beside it or inside it. An import map tells its modules where the others are. */
public final class Page {
    public static final String ASSETS = "assets/";

    private static final String D3 = "d3.min.js";
    private static final String DATA = "{{data}}";
    private static final Pattern ASSET = Pattern.compile("\\{\\{asset:([a-z0-9.-]+)}}");
    private static final List<String> MODULES = List.of(
            "actor.js",
            "app.js",
            "community.js",
            "dense.js",
            "dom.js",
            "feed.js",
            "format.js",
            "lanes.js",
            "live.js",
            "network.js",
            "playback.js",
            "reasons.js",
            "recorded.js",
            "search.js",
            "slider.js",
            "status.js",
            "timeline.js",
            "welcome.js");

    private Page() {}

    /** Writes a page that needs no other file. {@code json} is what it shows in place of a service. */
    public static void writeSelfContained(Appendable out, Iterable<? extends CharSequence> json) throws IOException {
        String html = html(
                "data:",
                name -> "data:" + contentType(name).replace(" ", "") + ";base64,"
                        + Base64.getEncoder().encodeToString(asset(name)));
        out.append(html, 0, html.indexOf(DATA));
        for (CharSequence piece : json) {
            // Only strings can hold this character, and without it nothing can end the script element.
            out.append(piece.toString().replace("<", "\\u003c"));
        }
        out.append(html, html.indexOf(DATA) + DATA.length(), html.length());
    }

    public static byte[] served() {
        return html("'self'", name -> "./" + ASSETS + name).replace(DATA, "").getBytes(UTF_8);
    }

    public static boolean isAsset(String name) {
        return MODULES.contains(name)
                || List.of(D3, "style.css", "timeline.css", "network.css", "icon.svg")
                        .contains(name);
    }

    public static byte[] asset(String name) {
        return resource(name.equals(D3) ? "/META-INF/resources/webjars/d3/7.9.0/dist/" + D3 : "/page/" + name);
    }

    public static String contentType(String name) {
        return name.endsWith(".js")
                ? "text/javascript; charset=utf-8"
                : name.endsWith(".css") ? "text/css; charset=utf-8" : "image/svg+xml";
    }

    public static byte[] resource(String path) {
        try (InputStream in = Page.class.getResourceAsStream(path)) {
            if (in == null) {
                throw new IllegalStateException(path + " is missing from the build");
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String html(String source, UnaryOperator<String> urlOf) {
        JsonObject imports = new JsonObject();
        MODULES.forEach(module -> imports.with("page/" + module, urlOf.apply(module)));
        String importMap = new JsonObject().with("imports", imports.fields()).toString();
        String policy = "default-src 'none'; base-uri 'none'; form-action 'none'; connect-src " + source + "; img-src "
                + source + "; style-src " + source + "; script-src " + source + " 'sha256-" + sha256(importMap) + "'";
        return ASSET.matcher(new String(resource("/page/index.html"), UTF_8))
                .replaceAll(asset -> Matcher.quoteReplacement(urlOf.apply(asset.group(1))))
                .replace("{{policy}}", policy)
                .replace("{{imports}}", importMap);
    }

    private static String sha256(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
