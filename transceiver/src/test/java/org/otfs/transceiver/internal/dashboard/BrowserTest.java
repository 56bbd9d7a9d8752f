package org.otfs.transceiver.internal.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otfs.radio.testing.RadioRig;

/** The page in a real browser, used by keyboard. The radio is unpaced, so a loaded machine only makes it slower. */
class BrowserTest {
    private static final String MARKUP = "<script>document.title='run'</script><img src=x onerror=alert(1)>";

    @Test
    void theDemonstrationFollowsTheLinkAndShowsMarkupAsText(@TempDir Path folder) throws Exception {
        try (Browser browser = new Browser(folder);
                Running otfs = new Running("loopback --unpaced --workers 1")) {
            browser.open(otfs.address);
            Running.until("frames arrive", () -> browser.text("#status").equals("Receiving"));
            for (String plot : List.of("channel", "constellation", "ofdm", "spectrum", "waterfall", "snr")) {
                assertChanges(browser, plot);
            }

            Running.until("the channel is still", () -> number(browser, "#doppler-spread") < 150);
            Running.until("OFDM is clean", () -> number(browser, "#ofdm-side .loss") == 0);
            assertThat(browser.text("#constellation-title")).isEqualTo("OTFS against OFDM");
            browser.type("#speed", Browser.END_KEY);
            Running.until("the Doppler spread grows", () -> number(browser, "#doppler-spread") > 600);
            assertThat(browser.text("#speed-value")).isEqualTo("600 km/h");
            Running.until(
                    "OFDM fails, and the page says why",
                    () -> browser.text("#status").equals("Most OFDM frames are lost")
                            && browser.text("#reason").contains("leak"));
            Running.until(
                    "OTFS holds",
                    () -> number(browser, "#ofdm-side .loss") > 50 && number(browser, "#first-side .loss") < 10);
            assertThat(width(browser, "#reason")).isPositive();
            assertEachPanelEnlarges(browser);

            browser.type("#message", MARKUP + Browser.ENTER_KEY);
            Running.until(
                    "the text arrives", () -> browser.text("#arrival-text").equals(MARKUP));
            assertThat(browser.evaluate("document.querySelector('#arrival-text').childElementCount")
                            .asInt())
                    .isZero();
            assertThat(browser.evaluate("document.title").asText()).isEqualTo("OTFS live");

            browser.type("#send-card", Browser.ENTER_KEY);
            Running.until(
                    "the picture is drawn",
                    () -> browser.evaluate("document.querySelector('#arrival-picture').width")
                                    .asInt()
                            == 900);

            otfs.control("{\"snr\": 10}");
            Running.until(
                    "the page blames the SNR",
                    () -> browser.text("#status").equals("Frames found, none decoded")
                            && browser.text("#reason").contains("too little"));
            otfs.control("{\"waveform\": \"ofdm\"}");
            Running.until(
                    "the contest is over",
                    () -> browser.text("#constellation-title").equals("Constellation, OFDM"));
            assertThat(width(browser, "#ofdm-side")).isZero();
            assertChanges(browser, "channel");
            assertThat(browser.consoleMessages()).isEmpty();

            assertThat(otfs.stop().get("wrong_bytes").asInt()).isZero();
            Running.until("the page notices", () -> browser.text("#status").equals("Connection lost"));
        }
    }

    @Test
    void aTransmittersPageMovesItsEmulator(@TempDir Path folder) throws Exception {
        RadioRig rig = RadioRig.in(Files.createDirectory(folder.resolve("bench")));
        rig.atSpeed(0.1);
        try (Browser browser = new Browser(folder);
                Running otfs = new Running(
                        "tx --test-pattern --freq 1G --radio " + rig.spec(RadioRig.Driver.SOAPY_PLAIN, 'a'))) {
            browser.open(otfs.address);
            Running.until("the page is up", () -> browser.text("#snr-value").equals("no noise"));
            assertThat(browser.text("#status")).isEqualTo("Channel emulated");
            browser.type("#speed", Browser.END_KEY);
            Running.until("the channel fades", () -> browser.text("#figures").endsWith("eva at 600 km/h, no noise"));
            assertThat(browser.text("#shift")).endsWith(" 556 Hz");
            assertThat(browser.consoleMessages()).isEmpty();

            assertThat(otfs.control("{\"snr\": 12}").statusCode()).isEqualTo(200);
            assertThat(otfs.control("{\"cfo\": 1000}").statusCode()).isEqualTo(400);
            assertThat(otfs.stop().get("emulated_channel").asText()).isEqualTo("eva at 600 km/h, SNR 12.0 dB");
        }
    }

    private static void assertChanges(Browser browser, String plot) throws Exception {
        String pixels = "document.querySelector('#" + plot + "-plot canvas')?.toDataURL()";
        Set<String> seen = new HashSet<>();
        Running.until("the " + plot + " plot changes", () -> {
            seen.add(browser.evaluate(pixels).asText());
            return seen.size() > 2;
        });
    }

    private static void assertEachPanelEnlarges(Browser browser) throws Exception {
        int room = width(browser, "main");
        for (String panel : List.of("channel", "constellation", "spectrum", "message", "trends", "frame", "load")) {
            String card = "#" + panel + "-card";
            browser.type(card + " .enlarge", Browser.ENTER_KEY);
            assertThat(width(browser, card)).as(panel).isEqualTo(room);
            assertThat(width(browser, "#speed")).as("the controls stay").isPositive();
            browser.type(card + " .enlarge", Browser.ESCAPE_KEY);
            assertThat(width(browser, card)).as(panel).isBetween(1, 2 * room / 3);
        }
    }

    private static int width(Browser browser, String selector) throws Exception {
        return browser.evaluate("document.querySelector('" + selector + "').offsetWidth")
                .asInt();
    }

    private static double number(Browser browser, String selector) throws Exception {
        String shown = browser.text(selector);
        return shown.matches("\\d+") ? Double.parseDouble(shown) : Double.NaN;
    }
}
