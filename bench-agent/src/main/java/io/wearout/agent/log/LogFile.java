package io.wearout.agent.log;

import io.wearout.agent.plan.LogColumn;
import io.wearout.agent.table.BadRowException;
import io.wearout.agent.table.Column;
import io.wearout.agent.table.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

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
        if (device.indexOf('\0') >= 0
                || device.indexOf('\n') >= 0
                || device.startsWith("#N/A")
                || device.length() > 250) {
            throw new BadRowException("the device's name is damaged");
        }
        return device;
    }

    private String stem() {
        int start = name.lastIndexOf('/') + 1;
        int dot = name.lastIndexOf('.');
        return name.substring(start, dot > start ? dot : name.length());
    }
}
