package io.refold.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class AccessListsTest {
    @Test
    void entriesAreReadWhereLsPrintsThem() {
        String listing = """
                  11 drwxr-x---+ 9 501 20 288 May  1 10:00 /Users/me
                 0: group:everyone deny delete
                  12 -rw-r--r--@ 1 501 20 2 May  1 10:00 /Users/me/tagged
                1013 -rw-r--r--@ 1 501 20 2 May  1 10:00 /Users/me/tagged and denied
                 0: user:guest deny read
                  14 -rw-rw----+ 1 501 20 2 May  1 10:00 /Volumes/share/unread
                """;
        assertThat(AccessLists.parse(listing))
                .isEqualTo(Map.of(
                        "11",
                        " 0: group:everyone deny delete",
                        "12",
                        "",
                        "1013",
                        " 0: user:guest deny read",
                        "14",
                        "+"));
    }
}
