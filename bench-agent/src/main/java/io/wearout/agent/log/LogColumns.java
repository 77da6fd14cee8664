package io.wearout.agent.log;

import static java.util.Objects.requireNonNull;

import io.wearout.agent.plan.LogColumn;
import io.wearout.agent.plan.LogSettings;
import io.wearout.agent.table.BadRowException;
import io.wearout.agent.table.Column;
import io.wearout.agent.table.Field;
import io.wearout.agent.table.Quantity;
import io.wearout.agent.table.Row;
import io.wearout.agent.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which of a table's columns hold what, and so which kind of log it is. */
final class LogColumns {
    private static final List<LogColumn> RAW =
            List.of(LogColumn.CYCLE, LogColumn.PHASE, LogColumn.TIME_S, LogColumn.VOLTAGE_V, LogColumn.CURRENT_A);
    private static final List<LogColumn> SUMMARY = List.of(LogColumn.CYCLE, LogColumn.VCE_ON_V);
    private static final List<LogColumn> ANY_LOG =
            List.of(LogColumn.DEVICE, LogColumn.CASE_C, LogColumn.VCE_REF_V, LogColumn.TIMESTAMP);
    private static final List<LogColumn> ANY_SUMMARY = List.of(
            LogColumn.TJ_MAX_C, LogColumn.TJ_MIN_C, LogColumn.CURRENT_A, LogColumn.ZTH_K_PER_W, LogColumn.T_ON_S);

    private final boolean raw;
    private final Map<LogColumn, Column> found = new EnumMap<>(LogColumn.class);

    /** Throws an {@link InputException} when a needed column is missing. */
    LogColumns(Table table, LogSettings settings) {
        Predicate<LogColumn> has = column -> table.has(field(column, settings));
        raw = RAW.stream().allMatch(has)
                || (!has.test(LogColumn.VCE_ON_V)
                        && (has.test(LogColumn.PHASE)
                                || (has.test(LogColumn.TIME_S) && has.test(LogColumn.VOLTAGE_V))));
        for (LogColumn wanted : possible(raw)) {
            Column column = table.find(field(wanted, settings));
            if (column == null) {
                continue;
            }
            for (Column other : found.values()) {
                if (other.index() == column.index()) {
                    throw table.error("column \"" + column.header() + "\" would be both " + other.name() + " and "
                            + column.name() + "; correct columns in the plan");
                }
            }
            found.put(wanted, column);
        }
        List<LogColumn> missing =
                (raw ? RAW : SUMMARY).stream().filter(has.negate()).toList();
        if (!missing.isEmpty()) {
            throw table.error(ColumnAdvice.forMissing(missing, raw, unused(table)));
        }
    }

    static Table open(Path log, LogSettings settings) {
        return Table.open(log, settings.format(), fields(settings)).distrustingLastLine();
    }

    private static List<LogColumn> possible(boolean raw) {
        return Stream.of(raw ? RAW : SUMMARY, ANY_LOG, raw ? List.<LogColumn>of() : ANY_SUMMARY)
                .flatMap(List::stream)
                .toList();
    }

    static List<Field> fields(LogSettings settings) {
        return Arrays.stream(LogColumn.values())
                .map(column -> field(column, settings))
                .toList();
    }

    private static Field field(LogColumn column, LogSettings settings) {
        Quantity quantity = switch (column) {
            case DEVICE, PHASE, TIMESTAMP -> Quantity.ANY;
            case CYCLE -> Quantity.COUNT;
            case TIME_S, T_ON_S -> Quantity.TIME;
            case VOLTAGE_V, VCE_ON_V, VCE_REF_V -> Quantity.VOLTAGE;
            case CURRENT_A -> Quantity.CURRENT;
            case CASE_C, TJ_MAX_C, TJ_MIN_C -> Quantity.TEMPERATURE;
            case ZTH_K_PER_W -> Quantity.THERMAL_RESISTANCE;
        };
        return new Field(column.label(), quantity, settings.columns().getOrDefault(column, List.of()));
    }

    /** Whether this kind of log can have a column that this one has not. */
    boolean lacks(LogColumn column) {
        return possible(raw).contains(column) && !found.containsKey(column);
    }

    boolean isRaw() {
        return raw;
    }

    @Nullable
    Column find(LogColumn column) {
        return found.get(column);
    }

    /** One that this kind of log must have. */
    Column get(LogColumn column) {
        return requireNonNull(found.get(column));
    }

    Map<LogColumn, Column> all() {
        return Collections.unmodifiableMap(found);
    }

    List<String> unused(Table table) {
        List<String> headers = new ArrayList<>(table.headers());
        found.values().forEach(column -> headers.set(column.index(), ""));
        return headers.stream().filter(header -> !header.isEmpty()).toList();
    }

    /** Null for an empty cell or an absent column. */
    @Nullable
    Double number(Row row, LogColumn column) {
        return row.optionalNumber(found.get(column));
    }

    long cycle(Row row) {
        long cycle = row.wholeNumber(get(LogColumn.CYCLE));
        if (cycle < 0) {
            throw new BadRowException("cycle " + cycle + " is negative");
        }
        return cycle;
    }
}
