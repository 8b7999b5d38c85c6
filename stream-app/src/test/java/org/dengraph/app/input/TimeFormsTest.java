package org.dengraph.app.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.dengraph.app.input.row.TimeFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeFormsTest {
    private static final String HEADER = "source\ttarget\ttime\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            31.12.2001 09:30                       |                                  | 2001-12-31T09:30:00Z
            12/31/2001 9:30 AM                     |                                  | 2001-12-31T09:30:00Z
            12/31/2001, 12:30:05 am                |                                  | 2001-12-31T00:30:05Z
            12/31/2001 12:30 PM                    |                                  | 2001-12-31T12:30:00Z
            31-Dec-01                              |                                  | 2001-12-31T00:00:00Z
            December 31, 2001 at 9:30 p.m. EST     |                                  | 2002-01-01T02:30:00Z
            Mon Dec 31 09:30:00 +0100 2001         |                                  | 2001-12-31T08:30:00Z
            Mon, 31 Dec 2001 09:30:00 GMT          | --zone=Asia/Tokyo                | 2001-12-31T09:30:00Z
            2001/12/31 9:30:00.25 UTC              |                                  | 2001-12-31T09:30:00.250Z
            2001-07-01 12:00                       | --zone=Europe/Berlin             | 2001-07-01T10:00:00Z
            2001-12-31                             | --zone=America/New_York          | 2001-12-31T05:00:00Z
            989227800,5                            | --zone=Asia/Tokyo                | 2001-05-07T09:30:00.500Z
            1500                                   | --time-unit=ms                   | 1970-01-01T00:00:01.500Z
            01/02/2001                             | --time-format=dmy                | 2001-02-01T00:00:00Z
            01/02/2001                             | --time-format=mdy                | 2001-01-02T00:00:00Z
            02/02/2001                             |                                  | 2001-02-02T00:00:00Z
            01/02/2001 21:05                       | --time-format=dd/MM/yyyy HH:mm   | 2001-02-01T21:05:00Z
            20010507                               | --time-format=yyyyMMdd           | 2001-05-07T00:00:00Z
            37018.39583333                         | --time-format=excel              | 2001-05-07T09:30:00Z
            """)
    void readsTime(String text, String flag, String expected) {
        String[] flags = flag == null ? new String[0] : new String[] {flag};
        assertThat(Reading.of(HEADER + "a\tb\t" + text, flags).events()).containsExactly("a>b " + expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"31.02.2001", "13/13/2001", "12/31/2001 13:30 PM", "21-05-07", "2001-12-31 09:30 IST", "9:30"})
    void refusesTime(String text) {
        assertThat(Reading.refusal(HEADER + "a\tb\t" + text, "--strict")).contains("the time '" + text + "'");
    }

    @Test
    void lastRowCanDecideTheOrderOfAll() {
        String open = HEADER + "a\tb\t01/02/2001\n".repeat(20_000);
        assertThat(Reading.of(open + "a\tb\t13/02/2001").events().get(0)).isEqualTo("a>b 2001-02-01T00:00:00Z");
        assertThat(Reading.of(open + "a\tb\t02/13/2001").events().get(0)).isEqualTo("a>b 2001-01-02T00:00:00Z");
    }

    @Test
    void strayDateAgainstAClearMajorityIsABadRow() {
        Reading reading = Reading.of(HEADER + "a\tb\t13/02/2001\n" + "a\tb\t02/13/2001\n".repeat(20));
        assertThat(reading.events()).hasSize(20);
        assertThat(reading.err()).contains("line 2: the time '13/02/2001'", "month first");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mm/dd/yyyy", "DD/MM/YYYY", "dd/MM/yyyy hh:mm", "%d/%m/%Y", "{"})
    void patternThatCannotWorkIsRefused(String pattern) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TimeFormat.parse(pattern))
                .withMessageContaining("dmy");
    }
}
