package org.dengraph.app.input.time;

import java.time.ZoneOffset;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.Times;

/** Decides from all of a file's times whether 01/02/2001 starts with the day or the month. */
final class DayOrder {
    /** Dates against the majority are bad rows as long as there are this many for it to each. */
    private static final int CLEAR_MAJORITY = 20;

    private long onlyDayFirst;
    private long onlyMonthFirst;
    private String dayFirstExample = "";
    private String monthFirstExample = "";
    private String openExample = "";

    void consider(String text) {
        WrittenTime time = WrittenTime.parse(text);
        if (time == null || !time.orderIsOpen()) {
            return;
        }
        long dayFirst = time.toMillis(true, ZoneOffset.UTC);
        long monthFirst = time.toMillis(false, ZoneOffset.UTC);
        if (dayFirst == monthFirst) {
            return;
        }
        if (monthFirst == Times.NONE) {
            dayFirstExample = onlyDayFirst++ == 0 ? text : dayFirstExample;
        } else if (dayFirst == Times.NONE) {
            monthFirstExample = onlyMonthFirst++ == 0 ? text : monthFirstExample;
        } else if (openExample.isEmpty()) {
            openExample = text;
        }
    }

    boolean isDayFirst(String fileName) {
        String advice = "; pass --time-format dmy (day first) or --time-format mdy (month first)";
        if (onlyDayFirst + onlyMonthFirst == 0 && !openExample.isEmpty()) {
            throw new UsageException("no date in " + fileName + " shows whether " + Excerpt.of(openExample)
                    + " starts with the day or the month" + advice);
        }
        if (Math.min(onlyDayFirst, onlyMonthFirst) * CLEAR_MAJORITY > Math.max(onlyDayFirst, onlyMonthFirst)) {
            throw new UsageException(fileName + " has dates with the day first, as " + Excerpt.of(dayFirstExample)
                    + ", and with the month first, as " + Excerpt.of(monthFirstExample) + advice);
        }
        return onlyDayFirst >= onlyMonthFirst;
    }
}
