package org.dengraph.app.cli;

import static org.junit.jupiter.api.Assumptions.abort;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** The machine's own Chromium, headless. Without one, tests are skipped, or fail under CI. */
final class Browsing implements AutoCloseable {
    /** Script errors, dialogs, breaches of the page's policy, and requests to anywhere else. */
    final List<String> incidents = new CopyOnWriteArrayList<>();

    private final Playwright playwright;
    private final Browser browser;

    Browsing() {
        Path executable = find().orElseGet(() -> {
            String message = "no chromium or google-chrome is on the PATH, so the page cannot be tested";
            if (System.getenv("CI") != null) {
                throw new AssertionError(message);
            }
            System.err.println("Skipped: " + message);
            return abort(message);
        });
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(executable));
        PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
    }

    /** The password is what the browser answers if it is asked for one. */
    Page open(String url, String password) {
        Page page = browser.newPage(
                new Browser.NewPageOptions().setViewportSize(1400, 1000).setHttpCredentials("me", password));
        page.onPageError(incidents::add);
        page.onDialog(dialog -> {
            incidents.add("dialog: " + dialog.message());
            dialog.dismiss();
        });
        page.onConsoleMessage(message -> {
            if (message.type().equals("error") && !message.text().startsWith("Failed to load resource")) {
                incidents.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().startsWith(url) && !request.url().startsWith("data:")) {
                incidents.add("request: " + request.url());
            }
        });
        page.navigate(url);
        return page;
    }

    @Override
    public void close() {
        playwright.close();
    }

    private static Optional<Path> find() {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
