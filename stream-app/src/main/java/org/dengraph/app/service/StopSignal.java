package org.dengraph.app.service;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Asks a command that runs until it is stopped to finish cleanly. */
public final class StopSignal {
    private final CountDownLatch requested = new CountDownLatch(1);
    private final boolean followsProcess;

    public StopSignal(boolean followsProcess) {
        this.followsProcess = followsProcess;
    }

    public static StopSignal ofProcess() {
        return new StopSignal(true);
    }

    /**
     * From now on SIGTERM and Ctrl-C request a stop, and a second one ends the process. A shutdown hook would not do:
     * after it the exit status is the signal's, however clean the stop was.
     */
    public StopSignal listen() {
        if (!followsProcess) {
            return this;
        }
        // Reflection, because javac's warning about sun.misc cannot be suppressed.
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            MethodHandle onSignal = MethodHandles.lookup().bind(this, "onSignal", MethodType.methodType(void.class));
            Object handler = MethodHandleProxies.asInterfaceInstance(
                    handlerType, MethodHandles.dropArguments(onSignal, 0, signal));
            for (String name : List.of("TERM", "INT")) {
                signal.getMethod("handle", signal, handlerType)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this Java runtime lacks the module jdk.unsupported", e);
        }
        return this;
    }

    /** From now on, running out of memory or disk ends the process at once, with the cause. */
    public void guardProcess(Path dataDirectory) {
        if (followsProcess) {
            ProcessGuard.install(dataDirectory);
        }
    }

    void onSignal() {
        if (isRequested()) {
            Runtime.getRuntime().halt(1);
        }
        request();
    }

    public void request() {
        requested.countDown();
    }

    public boolean isRequested() {
        return requested.getCount() == 0;
    }

    /** Waits for a request, and says whether one came. */
    public boolean await(Duration timeout) {
        try {
            return requested.await(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }
}
