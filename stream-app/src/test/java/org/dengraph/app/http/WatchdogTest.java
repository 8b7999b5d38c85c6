package org.dengraph.app.http;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.Pipe;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WatchdogTest {
    @Test
    @Timeout(30)
    void writeThatNobodyReadsIsEnded() throws Exception {
        Pipe pipe = Pipe.open();
        try (Watchdog watchdog = new Watchdog(Duration.ofMillis(100))) {
            assertThatThrownBy(() -> watchdog.watch(() -> pipe.sink().write(ByteBuffer.allocate(8 << 20))))
                    .isInstanceOf(ClosedByInterruptException.class);
        } finally {
            Thread.interrupted();
            pipe.source().close();
        }
    }
}
