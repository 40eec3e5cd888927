package io.refold.bench.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PageTest {
    @Test
    void aTableReplacesItsNamesakeAndLeavesTheProseAfterIt() {
        String intro = "# Figures\n\n## Words only\n\nNo table here.\n\n";
        String page = intro + table("Sizes", "1") + "\nA remark.\n\n" + table("Times", "2");

        String updated = Page.update(page, table("Sizes", "3") + "\n" + table("Peaks", "4"));

        assertThat(updated)
                .isEqualTo(intro + table("Sizes", "3") + "\nA remark.\n\n" + table("Times", "2") + "\n"
                        + table("Peaks", "4"));
    }

    private static String table(String heading, String figure) {
        Table table = new Table(heading, "Method " + figure + ".", "Tool", "Figure");
        table.row("Refold", figure);
        return table.toString();
    }
}
