package io.wearout.agent.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rows of text in aligned columns, for people to read. A column of numbers is set flush right. */
public final class TextTable {
    private static final Pattern NUMBER = Pattern.compile("|-|[-+]?[0-9][0-9,.eE+-]*( ?%)?");

    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(String... headers) {
        rows.add(List.of(headers));
    }

    /** Takes a cell for each header. A null shows as a dash. */
    public void add(@Nullable Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> cell == null ? "-" : cell.toString())
                .toList());
    }

    public void print(PrintWriter out) {
        List<StringBuilder> lines =
                rows.stream().map(row -> new StringBuilder()).toList();
        for (int i = 0; i < rows.get(0).size(); i++) {
            int column = i;
            int width = rows.stream()
                    .mapToInt(row -> row.get(column).length())
                    .max()
                    .orElseThrow();
            boolean numbers = rows.stream()
                    .skip(1)
                    .allMatch(row -> NUMBER.matcher(row.get(column)).matches());
            for (int r = 0; r < rows.size(); r++) {
                String cell = rows.get(r).get(column);
                String padding = " ".repeat(width - cell.length());
                lines.get(r).append(numbers ? padding + cell : cell + padding).append("  ");
            }
        }
        lines.forEach(line -> out.println(line.toString().stripTrailing()));
    }
}
