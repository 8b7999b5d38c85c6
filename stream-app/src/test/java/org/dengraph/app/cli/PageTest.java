package org.dengraph.app.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.util.stream.Collectors.joining;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.dengraph.app.broker.SharedBroker;
import org.dengraph.app.http.Api;
import org.dengraph.app.kafka.Records;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Clicks through the page and the report. */
class PageTest {
    private static final String IMAGE = "<img src=x onerror=alert(1)>";
    private static final String SCRIPT = "</script><!--{{data}}";
    private static final String ODD = "a/b?c#d%e+é";
    private static final String HEADING = "source,target,time,count\n";
    private static final List<String> SETTINGS = List.of("--window", "2d", "--step", "1d");

    /** Two communities, which merge on the third day and split on the fifth. */
    private static final String FIRST_DAY = day(1);

    private static final String LATER_DAYS = day(2) + day(3) + close("ann", "zoe", 3) + day(4) + day(5) + day(6);

    private static Browsing browsing;

    @TempDir
    Path directory;

    @BeforeEach
    void startBrowser() {
        browsing = browsing == null ? new Browsing() : browsing;
    }

    @AfterEach
    void nothingWentWrongUnseen() {
        if (browsing != null) {
            Assertions.assertThat(browsing.incidents).isEmpty();
        }
    }

    @AfterAll
    static void stopBrowser() {
        if (browsing != null) {
            browsing.close();
        }
    }

    @Test
    void pageFollowsAServiceFromEmptyToItsEnd() throws Exception {
        String name = SharedBroker.newName();
        Service service = Service.at("--bootstrap-servers", SharedBroker.bootstrapServers(), "--name", name);
        Page page;
        try (Cli.Running serve = service.serve(
                directory, SETTINGS, "--idle-timeout", "never", "--partitions", 1, "--http-token", "s3cret")) {
            page = browsing.open(new Api(serve.err()).url(), "s3cret");
            assertThat(page.locator("#welcome")).containsText("dengraph send first.csv");
            assertThat(page.locator("#welcome")).containsText(name + ".interactions");

            service.run(HEADING + FIRST_DAY, "send", "-");
            assertThat(page.locator(".band")).hasCount(2);
            assertThat(page.locator("#welcome")).isHidden();

            service.run(HEADING + LATER_DAYS, "send", "-");
            assertThat(page.locator("#status")).containsText("Event time 7 May 2001");
            assertThat(page.locator("#status")).containsText("Rejected 0");
            exploreTheLastDay(page);
            page.locator("#slider").fill("2");
            assertThat(page.locator("#now")).containsText("At 4 May 2001");
            assertThat(page.locator("#communities .row")).hasCount(1);
            page.locator("#communities .row").click();
            assertThat(page.locator(".node")).hasCount(7);
            assertThat(page.locator("#feed")).not().containsText("split");
            page.locator("#now").click();
            Assertions.assertThat(page.waitForDownload(page.locator("#download")::click)
                            .path())
                    .content()
                    .contains("ann,CORE,1");
            service.run(HEADING + close("ann", "..", 7), "send", "-");
            find(page, "..", "..");
            assertThat(page.locator("#actor")).containsText("A border");
            Records.write(
                    name + ".interactions", Collections.nCopies(200, "junk").toArray(String[]::new));
            assertThat(page.locator("#status")).containsText("Most input is rejected");
            Assertions.assertThat(serve.err()).doesNotContain("s3cret");
        }
        assertThat(page.locator("#status")).containsText("cannot be reached");
        page.close();
    }

    @Test
    void reportShowsTheSameAndGoesBackInTime() throws Exception {
        Page page = report(HEADING + FIRST_DAY + LATER_DAYS);
        page.locator("#slider").press("End");
        assertThat(page.locator("#status")).containsText("State at 7 May 2001");
        exploreTheLastDay(page);

        page.locator("#slider").fill("2");
        page.locator("#communities .row").click();
        assertThat(page.locator("#status")).containsText("State at 4 May 2001");
        assertThat(page.locator(".node")).hasCount(7);
        assertThat(page.locator("#network line")).hasCount(7);
        assertThat(page.locator("#feed")).not().containsText("split");

        page.locator("#play").click();
        assertThat(page.locator("#status")).containsText("State at 7 May 2001");
        assertThat(page.locator("#play")).hasText("Play");
        page.close();
    }

    @Test
    void tenThousandCommunitiesAndAGiantAreDrawnInPart() throws Exception {
        StringBuilder rows = new StringBuilder(HEADING);
        for (int i = 0; i < 100_000; i++) {
            rows.append("giant").append(i / 10).append(",giant").append(i + 1).append(",2001-05-01,1\n");
        }
        for (int i = 0; i < 20_000; i++) {
            rows.append("hub").append(i / 2).append(",leaf").append(i).append(",2001-05-01,1\n");
        }
        Page page = report(rows.toString(), "--epsilon", "1");
        assertThat(page.locator("#total")).hasText("10,001");
        assertThat(page.locator("#lineage")).containsText("100,001 members");
        assertThat(page.locator(".node")).hasCount(150);
        assertThat(page.locator("#timeline .caption")).containsText("smaller communities");
        Assertions.assertThat(page.locator("*").count()).isLessThan(3000);
        find(page, "leaf19999", "leaf19999");
        assertThat(page.locator(".node")).hasCount(3);
        page.close();
    }

    @Test
    void sharedTargetsAreDrawnBetweenTheirUsersAndHubsAreExplained() throws Exception {
        String uses = Stream.of("a,card", "b,card", "b,a", "c,a", "a,wifi", "b,wifi", "c,wifi", "d,wifi")
                .map(use -> use + ",2001-05-01,1\n")
                .collect(joining());
        Page page = report(HEADING + uses, "--closeness=shared-targets", "--hub-size=3");
        assertThat(page.locator(".node.target")).hasCount(2);
        find(page, "a", "a");
        assertThat(page.locator("#actor")).containsText("wifi, a hub with 4 users, left out");
        page.locator(".why").click();
        page.locator(".node[data-actor=c] circle").click();
        assertThat(page.locator("#actor .path li"))
                .hasText(new String[] {"a – b: both used card", "b – c: both used a"});
        assertThat(page.locator("line.on-path")).hasCount(4);
        page.close();
    }

    @Test
    void reportWithoutCommunitiesSaysWhatToTry() throws Exception {
        Page page = report(HEADING + "ann,bob,2001-05-01,1\n");
        assertThat(page.locator("#welcome")).containsText("dengraph tune");
        page.close();
    }

    private static void exploreTheLastDay(Page page) {
        assertThat(page.locator(".band")).hasCount(3);
        assertThat(page.locator(".flow.merge")).hasCount(1);
        assertThat(page.locator(".flow.split")).hasCount(1);
        assertThat(page.locator("#feed")).containsText("#2 merged into #1, which now has 7 members.");
        assertThat(page.locator("#feed"))
                .containsText("#1 formed with " + SCRIPT + ", " + IMAGE + ", " + ODD + " and ann.");
        assertThat(page.locator(".node.core")).hasCount(3);
        assertThat(page.locator(".node.border")).hasCount(1);

        page.locator(".node.border circle").click();
        assertThat(page.locator("#actor h3")).containsText(ODD);
        assertThat(page.locator("#actor"))
                .containsText(
                        "Not a core: 1 close actor, needs 2. A border, because it is close to a core of community 1.");

        page.locator("#communities .row", new Page.LocatorOptions().setHasText("#3"))
                .click();
        assertThat(page.locator("#lineage")).containsText("3 members · split from #1 on 6 May 2001");

        find(page, "IMG", IMAGE);
        assertThat(page.locator("#community-title")).hasText("Community 1");
        assertThat(page.locator(".node.chosen title")).hasText(IMAGE + " (core)");
        assertThat(page.locator("#actor")).containsText("Close to " + SCRIPT + " and ann.");
        assertThat(page.locator("img")).hasCount(1);

        assertThat(page.locator("#actor .history")).containsText("2 May 2001: joined #1");
        page.locator(".why").click();
        page.locator(".node.border circle").click();
        assertThat(page.locator("#actor .path li").last())
                .hasText("ann – " + ODD + ": they interacted at least 3 times each way within 2d");
        assertThat(page.locator("line.on-path")).hasCount(2);
        page.locator("#feed .chip", new Page.LocatorOptions().setHasText("#2"))
                .first()
                .click();
        assertThat(page.locator("#network-note")).hasText("It merged into #1 on 4 May 2001.");
        page.locator(".band[data-id='3']").click();
        assertThat(page.locator("#community-title")).hasText("Community 3");

        BoundingBox chart = page.locator("#timeline").boundingBox();
        page.mouse().move(chart.x + 0.55 * chart.width, chart.y + 12);
        page.mouse().down();
        page.mouse().move(chart.x + 0.95 * chart.width, chart.y + 12);
        page.mouse().up();
        assertThat(page.locator(".band")).hasCount(2);
        page.locator("#ranges").getByText("All").click();
        assertThat(page.locator(".band")).hasCount(3);
    }

    private static void find(Page page, String typed, String name) {
        Locator match = page.locator("#matches [role=option]").first();
        await().atMost(Service.PATIENCE).pollInSameThread().until(() -> {
            page.locator("#search").fill(typed);
            page.waitForTimeout(500);
            return match.isVisible();
        });
        assertThat(match).hasText(name);
        match.click();
        assertThat(page.locator("#actor h3")).containsText(name);
    }

    private Page report(String rows, String... flags) throws Exception {
        Path file = directory.resolve("report.html");
        Cli.Result result = new Cli().stdin(rows).run("replay", "-", SETTINGS, List.of(flags), "--report", file);
        Assertions.assertThat(result.status()).as(result.err()).isZero();
        Assertions.assertThat(Files.readString(file)).doesNotContain(IMAGE);
        return browsing.open(file.toUri().toString(), "");
    }

    private static String day(int day) {
        return close("ann", IMAGE, day)
                + close("ann", SCRIPT, day)
                + close(IMAGE, SCRIPT, day)
                + close("ann", ODD, day)
                + close("zoe", "xia", day)
                + close("zoe", "yan", day);
    }

    private static String close(String one, String other, int day) {
        String rest = ",2001-05-0" + day + ",3\n";
        return one + "," + other + rest + other + "," + one + rest;
    }
}
