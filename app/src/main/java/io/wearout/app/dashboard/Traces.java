package io.wearout.app.dashboard;

import io.wearout.app.plot.ThinnedSeries;
import io.wearout.avro.CycleResult;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A device's cycle results, thinned. Each quantity has the name of its field in the record. */
final class Traces {
    private enum Quantity {
        VCE_ON_V(CycleResult::getVceOnV),
        VCE_ON_RISE_PCT(CycleResult::getVceOnRisePct),
        ZTH_K_PER_W(CycleResult::getZthKPerW),
        ZTH_RISE_PCT(CycleResult::getZthRisePct),
        DELTA_TJ_K(CycleResult::getDeltaTjK),
        TJ_MAX_C(CycleResult::getTjMaxC);

        // The functions are method references, which hold no state.
        @SuppressWarnings("ImmutableEnumChecker")
        private final Function<CycleResult, @Nullable Double> read;

        Quantity(Function<CycleResult, @Nullable Double> read) {
            this.read = read;
        }
    }

    /** The lowest and the highest value of every {@code thinnedCycles} cycles. */
    record Trace(List<Long> cycles, List<Float> values, long thinnedCycles) {}

    private final Map<Quantity, ThinnedSeries> series = new EnumMap<>(Quantity.class);

    Traces(int columns) {
        for (Quantity quantity : Quantity.values()) {
            series.put(quantity, new ThinnedSeries(columns));
        }
    }

    void add(CycleResult result) {
        series.forEach((quantity, points) -> points.add(result.getCycle(), quantity.read.apply(result)));
    }

    void limit(int columns) {
        series.values().forEach(points -> points.limit(columns));
    }

    Map<String, Trace> copy() {
        Map<String, Trace> traces = new LinkedHashMap<>();
        series.forEach((quantity, thinned) -> {
            SortedMap<Long, Float> points = thinned.points();
            traces.put(
                    quantity.name().toLowerCase(Locale.ROOT),
                    new Trace(List.copyOf(points.keySet()), List.copyOf(points.values()), thinned.columnWidth()));
        });
        return traces;
    }
}
