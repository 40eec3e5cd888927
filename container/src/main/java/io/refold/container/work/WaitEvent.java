package io.refold.container.work;

import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Threshold;

/** Tells the flight recorder of waits. Only this class names its module, which may be missing. */
final class WaitEvent {
    @Name("io.refold.Wait")
    @Label("Wait for the Budget")
    @Description("A pack or restore waited for memory or a thread that others had")
    @Category("Refold")
    @Threshold("10 ms")
    static final class Recorded extends Event {
        @Label("Wanted")
        String wanted = "";

        @Label("Memory")
        @DataAmount
        long bytes;
    }

    private WaitEvent() {}

    /** Returns what ends the event. Loading an event's class takes long, so that is left until a recorder runs. */
    static Runnable start(String wanted, long bytes) {
        if (!FlightRecorder.isInitialized()) {
            return () -> {};
        }
        Recorded event = new Recorded();
        event.wanted = wanted;
        event.bytes = bytes;
        event.begin();
        return event::commit;
    }
}
