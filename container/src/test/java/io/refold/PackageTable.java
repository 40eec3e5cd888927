package io.refold;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The table of packages in this module's README.
 *
 * @param rows for each name in the table, its row, counted from the top
 */
record PackageTable(Map<String, Integer> rows) {
    static final String ROOT = "io.refold.container";

    private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");

    static PackageTable read() throws IOException {
        List<String> firstCells = Files.readAllLines(Path.of("README.md")).stream()
                .dropWhile(line -> !line.startsWith("| Package in `" + ROOT + "`"))
                .skip(2)
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> line.substring(1, line.indexOf('|', 1)))
                .toList();
        Map<String, Integer> rows = new HashMap<>();
        for (String cell : firstCells) {
            QUOTED.matcher(cell).results().forEach(name -> rows.put(name.group(1), firstCells.indexOf(cell)));
        }
        return new PackageTable(rows);
    }

    /** Returns the name that stands for a package in the table. */
    static String nameOf(String packageName) {
        String name = packageName.substring(ROOT.length() + 1);
        if (name.startsWith("format.") && !name.equals("format.scan")) {
            return name.endsWith(".scan") ? "format.NAME.scan" : "format.NAME";
        }
        return name;
    }

    boolean allows(String userPackage, String usedPackage) {
        String user = nameOf(userPackage);
        String used = nameOf(usedPackage);
        return user.equals(used) || rows.get(user) < rows.get(used);
    }
}
