package io.wearout.agent.log;

import io.wearout.agent.plan.LogColumn;
import io.wearout.agent.table.BadRowException;
import io.wearout.agent.table.Column;
import io.wearout.agent.table.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * A log, and how it is read.
 *
 * @param name its path within the test folder, with forward slashes
 * @param format for people
 * @param raw whether it has a row for each sample, rather than for each cycle
 */
public record LogFile(
        Path path,
        String name,
        long bytes,
        String format,
        boolean raw,
        Map<LogColumn, Column> columns,
        List<String> unusedHeaders) {
    private static final Set<String> TOTALS = Set.of("total", "totals", "sum", "average", "mean");

    /** Whose row this is, even if the row is bad; possibly empty. With no device column, the file's name says. */
    String device(Row row) {
        Column column = columns.get(LogColumn.DEVICE);
        return java.text.Normalizer.normalize(
                column == null ? stem() : row.peek(column), java.text.Normalizer.Form.NFC);
    }

    /** As {@link #device}, for a row that must be good. */
    String requireDevice(Row row) {
        Column column = columns.get(LogColumn.DEVICE);
        if (column != null && row.text(column).isEmpty()) {
            throw new BadRowException("device is empty");
        }
        String device = device(row);
        if (hasControlCharacter(device) || device.startsWith("#N/A") || device.length() > 250) {
            throw new BadRowException("the device's name is damaged");
        }
        if (isTotal(row)) {
            throw new BadRowException("\"" + device
                    + "\" is taken for a spreadsheet's row of totals; remove the row, or rename the device");
        }
        return device;
    }

    boolean isTotal(Row row) {
        Column column = columns.get(LogColumn.DEVICE);
        return column != null && TOTALS.contains(row.peek(column).toLowerCase(Locale.ROOT));
    }

    private static boolean hasControlCharacter(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isISOControl(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    private String stem() {
        int start = name.lastIndexOf('/') + 1;
        int dot = name.lastIndexOf('.');
        return name.substring(start, dot > start ? dot : name.length());
    }
}
