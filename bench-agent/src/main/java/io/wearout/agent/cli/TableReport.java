package io.wearout.agent.cli;

import io.wearout.agent.InputException;
import io.wearout.agent.table.BadRowException;
import io.wearout.agent.table.Column;
import io.wearout.agent.table.Field;
import io.wearout.agent.table.Quantity;
import io.wearout.agent.table.Row;
import io.wearout.agent.table.Table;
import io.wearout.agent.table.TableOptions;
import io.wearout.reliability.Numbers;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows a file's columns and their first values, whether or not they make a log. */
final class TableReport {
    private static final int FIRST_VALUES = 4;
    private static final int MOST_COLUMNS = 100;
    private static final int MOST_SHEETS = 20;
    private static final int MOST_ROWS = 100_000;
    private static final int MOST_CHARS = 30;

    private final PrintWriter out;
    private final PrintWriter err;

    TableReport(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** Throws an {@link InputException} for a file that holds no table. */
    void print(Path file, TableOptions options, List<Field> fields) {
        List<String> sheets;
        try (Table table = Table.open(file, options, fields)) {
            sheets = table.sheets();
            if (sheets.size() < 2 && table.headers().isEmpty()) {
                table.warnings().forEach(warning -> err.println("warning: " + warning));
                throw new InputException(file + " holds no table; check that it was saved in full");
            }
            if (sheets.size() < 2 || options.sheet() != null) {
                print(file, table);
                return;
            }
        }
        sheets.stream().limit(MOST_SHEETS).forEach(sheet -> print(file, options.withSheet(sheet), fields));
        if (sheets.size() > MOST_SHEETS) {
            out.println("and " + (sheets.size() - MOST_SHEETS) + " more sheets or groups");
        }
    }

    private void print(Path file, Table table) {
        List<Row> first = new ArrayList<>();
        Row last = null;
        String firstFault = null;
        long rows = 0;
        for (Row row = table.next(); row != null && rows <= MOST_ROWS; row = table.next()) {
            last = row;
            if (firstFault == null && row.fault() != null) {
                firstFault = file + ", " + row.position() + " is the first bad row: " + row.fault();
            }
            if (rows++ < FIRST_VALUES) {
                first.add(row);
            }
        }
        List<String> headers = table.headers();
        TextTable text = new TextTable("Column", "Unit", "First values", "Last value");
        for (int i = 0; i < Math.min(headers.size(), MOST_COLUMNS); i++) {
            String refusal = table.refusal(i);
            if (refusal == null) {
                Column column = table.at(i, Field.of(headers.get(i), Quantity.ANY));
                text.add(
                        headers.get(i),
                        table.unit(i),
                        values(first, column),
                        last == null || rows > MOST_ROWS ? null : value(last, column));
            } else {
                text.add(headers.get(i), table.unit(i), "cannot be read: " + refusal, null);
            }
        }
        out.println(file.getFileName() + ": " + table.describe() + "; "
                + (rows > MOST_ROWS ? "over " + MOST_ROWS : rows) + (rows == 1 ? " row" : " rows"));
        text.print(out);
        if (headers.size() > MOST_COLUMNS) {
            out.println("and " + (headers.size() - MOST_COLUMNS) + " more columns");
        }
        out.println();
        out.flush();
        Stream.concat(table.warnings().stream(), Stream.ofNullable(firstFault))
                .forEach(warning -> err.println("warning: " + warning));
    }

    private static String values(List<Row> rows, Column column) {
        return rows.stream().map(row -> value(row, column)).collect(Collectors.joining(", "));
    }

    private static String value(Row row, Column column) {
        try {
            return row.isEmpty(column) ? "-" : Numbers.significant(row.number(column), 8);
        } catch (BadRowException e) {
            String text = row.peek(column).replaceAll("\\p{Cntrl}", "?");
            return '"' + (text.length() > MOST_CHARS ? text.substring(0, MOST_CHARS) + "..." : text) + '"';
        }
    }
}
