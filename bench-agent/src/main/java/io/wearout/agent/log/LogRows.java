package io.wearout.agent.log;

import io.wearout.agent.plan.LogColumn;
import io.wearout.agent.table.BadRowException;
import io.wearout.agent.table.Column;
import io.wearout.agent.table.Row;
import io.wearout.avro.CycleSummary;
import io.wearout.reliability.cycle.Phase;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one pass over a log. */
final class LogRows {
    private final ReadingOrder.Pass pass;
    private final String source;
    private final LogColumns columns;
    private final DeviceEvents events;
    private final RawCycles rawCycles;
    private final java.util.function.Consumer<String> warnings;
    private boolean warnedOfTimestamp;

    LogRows(
            ReadingOrder.Pass pass,
            String source,
            LogColumns columns,
            DeviceEvents events,
            RawCycles rawCycles,
            java.util.function.Consumer<String> warnings) {
        this.pass = pass;
        this.source = source;
        this.columns = columns;
        this.events = events;
        this.rawCycles = rawCycles;
        this.warnings = warnings;
    }

    void read(Row row) {
        if (!pass.skipped().isEmpty() && pass.skipped().contains(pass.log().device(row))) {
            return;
        }
        Runnable send;
        try {
            String device = pass.log().requireDevice(row);
            send = columns.isRaw() ? sample(device, row) : summary(device, row);
        } catch (BadRowException e) {
            reject(row, String.valueOf(e.getMessage()));
            return;
        }
        send.run();
    }

    private Runnable summary(String device, Row row) {
        CycleSummary summary = new CycleSummary();
        summary.setCycle(columns.cycle(row));
        summary.setVceOnV(row.number(columns.get(LogColumn.VCE_ON_V)));
        summary.setTjMaxC(columns.number(row, LogColumn.TJ_MAX_C));
        summary.setTjMinC(columns.number(row, LogColumn.TJ_MIN_C));
        summary.setCurrentA(columns.number(row, LogColumn.CURRENT_A));
        summary.setCaseC(columns.number(row, LogColumn.CASE_C));
        summary.setZthKPerW(columns.number(row, LogColumn.ZTH_K_PER_W));
        summary.setTOnS(columns.number(row, LogColumn.T_ON_S));
        summary.setVceRefV(columns.number(row, LogColumn.VCE_REF_V));
        summary.setTimestamp(timestamp(row));
        return () -> {
            rawCycles.end(device);
            events.cycle(device, origin(row), event -> event.setSummary(summary));
        };
    }

    private Runnable sample(String device, Row row) {
        long cycle = columns.cycle(row);
        Phase phase = phase(row);
        Column current = columns.get(LogColumn.CURRENT_A);
        Sample sample = new Sample(
                phase,
                row.number(columns.get(LogColumn.TIME_S)),
                reading(row, columns.get(LogColumn.VOLTAGE_V)),
                phase != Phase.ON && row.text(current).isEmpty() ? Float.NaN : reading(row, current),
                columns.number(row, LogColumn.CASE_C),
                columns.number(row, LogColumn.VCE_REF_V));
        return () -> {
            OpenCycle open = rawCycles.add(device, cycle, sample, origin(row));
            if (!open.hasTimestamp()) {
                open.setTimestamp(timestamp(row));
            }
        };
    }

    private Phase phase(Row row) {
        String text = row.text(columns.get(LogColumn.PHASE));
        try {
            return Phase.of(
                    text.length() > 20
                            ? text.substring(0, 20)
                            : text.replace(" ", "").replace("_", ""));
        } catch (IllegalArgumentException e) {
            throw new BadRowException(String.valueOf(e.getMessage()));
        }
    }

    private static float reading(Row row, Column column) {
        double value = row.number(column);
        if (Math.abs(value) > 1e30) {
            throw new BadRowException(column.name() + " " + value + " is an instrument's mark for an overload");
        }
        return (float) value;
    }

    /** No result depends on a timestamp, so a bad one does not cost its cycle. */
    private @Nullable Instant timestamp(Row row) {
        Column column = columns.find(LogColumn.TIMESTAMP);
        try {
            return column == null ? null : row.timestamp(column);
        } catch (BadRowException e) {
            if (!warnedOfTimestamp) {
                warnedOfTimestamp = true;
                warnings.accept(pass.log().path() + ", " + row.position() + ": " + e.getMessage()
                        + ". Such cycles are kept, without their timestamp");
            }
            return null;
        }
    }

    private void reject(Row row, String reason) {
        String named = pass.log().device(row);
        String device = pass.taken().contains(named) || events.devices().contains(named) || rawCycles.isOpen(named)
                ? named
                : null;
        String cycleText = row.peek(columns.get(LogColumn.CYCLE));
        Long cycle = cycleText.matches("\\d{1,15}") ? Long.valueOf(cycleText) : null;
        if (device != null || pass.first()) {
            events.reject(origin(row), reason, device, cycle);
        }
        OpenCycle.Loss loss =
                new OpenCycle.Loss(origin(row), holds(row, LogColumn.CASE_C), holds(row, LogColumn.VCE_REF_V));
        if (columns.isRaw() && row.hasNumber() && !pass.log().isTotal(row)) {
            rawCycles.lose(device, cycle, loss);
        } else if (columns.isRaw()) {
            rawCycles.interrupt(loss);
        }
    }

    private boolean holds(Row row, LogColumn wanted) {
        Column column = columns.find(wanted);
        return column != null && !row.peek(column).isEmpty();
    }

    private DeviceEvents.Origin origin(Row row) {
        return new DeviceEvents.Origin(source, row.position());
    }
}
