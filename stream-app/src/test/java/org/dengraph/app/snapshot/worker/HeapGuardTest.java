package org.dengraph.app.snapshot.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import org.junit.jupiter.api.Test;

class HeapGuardTest {
    /** A collection that the guard asked for would clear the weak reference. One may also come by chance, so it tries three times. */
    @Test
    void refusesTooMuchWithoutForcingACollection() {
        int survived = 0;
        for (int attempt = 0; attempt < 3; attempt++) {
            WeakReference<Object> garbage = new WeakReference<>(new Object());
            assertThatThrownBy(() -> HeapGuard.require(Runtime.getRuntime().maxMemory(), "the job"))
                    .hasMessageContaining("raise -Xmx");
            survived += garbage.get() == null ? 0 : 1;
        }
        assertThat(survived).isPositive();
    }
}
