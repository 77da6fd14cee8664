package io.wearout.app.calculator;

import io.wearout.agent.cli.TextTable;
import io.wearout.app.plot.Axis;
import io.wearout.app.plot.Chart;
import io.wearout.app.plot.Ink;
import io.wearout.reliability.Numbers;
import io.wearout.reliability.mission.Histogram;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A histogram of ranges as JSON, as a table and as a plot, with or without its damage. */
record RangeBins(List<Histogram.Bin> bins, boolean withDamage) {
    List<Json> json() {
        return bins.stream()
                .map(bin -> {
                    Json json = new Json()
                            .put("from", bin.from())
                            .put("to", bin.to())
                            .put("count", bin.count());
                    return withDamage ? json.put("damage", bin.damage()) : json;
                })
                .toList();
    }

    void print(PrintWriter out) {
        if (bins.isEmpty()) {
            return;
        }
        TextTable table = withDamage
                ? new TextTable("from (K)", "below (K)", "cycles", "damage")
                : new TextTable("range from", "below", "cycles");
        for (Histogram.Bin bin : bins) {
            Object[] cells = {
                Numbers.plain(bin.from()),
                Numbers.plain(bin.to()),
                Numbers.plain(bin.count()),
                Numbers.significant(bin.damage(), 4)
            };
            table.add(Arrays.copyOf(cells, withDamage ? 4 : 3));
        }
        out.println();
        table.print(out);
    }

    Chart plot() {
        Chart chart = withDamage
                ? new Chart(
                        "Damage by swing",
                        Axis.linear("ΔTj (K)").including(0),
                        Axis.linear("Damage in one pass of the profile").including(0))
                : new Chart(
                        "Rainflow count",
                        Axis.linear("Range").including(0),
                        Axis.log("Cycles").including(0.1));
        return chart.bars(
                "",
                Ink.BLUE,
                each(Histogram.Bin::from),
                each(Histogram.Bin::to),
                each(bin -> withDamage ? bin.damage() : bin.count()));
    }

    private double[] each(ToDoubleFunction<Histogram.Bin> value) {
        return bins.stream().mapToDouble(value).toArray();
    }
}
