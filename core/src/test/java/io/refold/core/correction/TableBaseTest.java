package io.refold.core.correction;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** The base overflows only after gigabytes of text, which no golden file holds. */
class TableBaseTest {
    @Test
    void noEntryOutlivesItsTextEvenWhenTheBaseStartsAgain() {
        TableBase bases = new TableBase();
        int[] first = new int[1];
        int[] second = new int[1];
        Random random = new Random(1);
        int restarts = 0;
        int before = 0;
        for (int text = 0; text < 1000; text++) {
            int end = random.nextInt(1 << random.nextInt(30));
            int base = bases.raise(end, first, second);

            assertTrue(Math.max(first[0], second[0]) - base <= -TableBase.GAP, "a stale position is in reach");
            assertTrue((long) base + end <= Integer.MAX_VALUE, "an entry overflows");
            first[0] = base + end;
            second[0] = base + end;
            restarts += base < before ? 1 : 0;
            before = base;
        }
        assertTrue(restarts > 2);
    }
}
