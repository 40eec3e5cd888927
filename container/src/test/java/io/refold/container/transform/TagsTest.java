package io.refold.container.transform;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.container.transform.Tags.FontTags;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TagsTest {
    /** The tags that stand for several columns. */
    private static final Map<String, Integer> SPANS = Map.of("PageTags.MOVES", 8, "Tags.PLANES", 15);

    @Test
    void noTwoColumnsShareATag() throws IllegalAccessException {
        List<Integer> taken = new ArrayList<>();
        for (Class<?> owner : Tags.class.getNestMembers()) {
            for (Field field : owner.getFields()) {
                int tag = field.getInt(null);
                boolean pair = owner == FontTags.class && tag >= FontTags.STRAIGHT;
                int span = SPANS.getOrDefault(owner.getSimpleName() + "." + field.getName(), pair ? 2 : 1);
                IntStream.range(tag, tag + span).forEach(taken::add);
            }
        }

        assertThat(taken)
                .hasSizeGreaterThan(80)
                .doesNotHaveDuplicates()
                .allMatch(tag -> tag >= Column.FIRST_WORDS && tag < Column.TAGS);
    }
}
