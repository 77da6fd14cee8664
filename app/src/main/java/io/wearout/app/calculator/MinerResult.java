package io.wearout.app.calculator;

import io.wearout.agent.cli.TextTable;
import io.wearout.app.plot.Chart;
import io.wearout.app.plot.MinerPlot;
import io.wearout.app.plot.ProbabilityPlot;
import io.wearout.reliability.Numbers;
import io.wearout.reliability.weibull.Estimate;
import io.wearout.reliability.weibull.Weibull;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Miner's prediction as a table, as JSON and as a plot.
 *
 * @param measured the maximum-likelihood fit of the measured lives
 */
record MinerResult(MinerFile input, @Nullable Weibull measured, double confidence) {
    Json json() {
        Json bLives = new Json();
        Json consumed = new Json();
        for (int percent : BLifeText.PERCENTS) {
            double probability = percent / 100.0;
            Estimate life = predicted(probability);
            bLives.put(
                    Integer.toString(percent),
                    new Json()
                            .put("estimate", life == null ? null : life.value())
                            .put("lower", life == null ? null : life.lower())
                            .put("upper", life == null ? null : life.upper())
                            .put("measured", measured == null ? null : measured.bLife(probability))
                            .put("measured_over_estimate_pct", ratioPct(probability)));
            consumed.put(Integer.toString(percent), consumed(probability));
        }
        List<Json> levels = input.levels().values().stream()
                .map(level -> new Json()
                        .put("delta_tj_k", level.level().deltaTjK())
                        .put("tj_min_c", level.level().tjMinC())
                        .put("t_on_s", level.level().tOnS())
                        .put("shape", level.weibull().shape())
                        .put("scale", level.weibull().scale())
                        .put("bounds", level.bounds()))
                .toList();
        return new Json()
                .put("levels", levels)
                .put("confidence", confidence)
                .put("b_life", bLives)
                .put("cycles", input.cycles())
                .put("life_consumed", input.cycles() == null ? null : consumed)
                .put("uncovered_cycles", input.cycles() == null ? null : uncoveredCycles(input.cycles()));
    }

    void print(PrintWriter out) {
        TextTable levels = new TextTable("Level", "Shape", "Scale", "Bounds");
        input.levels()
                .forEach((level, life) -> levels.add(
                        level.inWords(),
                        Numbers.significant(life.weibull().shape(), 5),
                        BLifeText.cycles(life.weibull().scale()),
                        life.bounds() == null
                                ? "none: shape and scale are given"
                                : BLifeText.percent(confidence) + " "
                                        + life.bounds().label()));
        levels.print(out);
        out.println();
        List<String> headers = new ArrayList<>(List.of("Life", "Predicted", "Lower", "Upper"));
        if (measured != null) {
            headers.addAll(List.of("Measured", "Measured/predicted"));
        }
        Long cycles = input.cycles();
        if (cycles != null) {
            headers.addAll(List.of("Consumed at " + BLifeText.cycles((double) cycles), "Lower", "Upper"));
        }
        TextTable table = new TextTable(headers.toArray(String[]::new));
        BLifeText.PERCENTS.forEach(percent -> table.add(row(percent).toArray()));
        table.print(out);
        if (measured != null) {
            out.println();
            out.println("Measured is the Weibull fit of " + BLifeText.counts(input.measured()) + ".");
        }
        if (cycles != null && uncoveredCycles(cycles) > 0) {
            out.println("Consumed leaves out " + uncoveredCycles(cycles) + " cycles at a level with no life.");
        }
    }

    Chart plot(String name) {
        return MinerPlot.of(
                name + ": Miner's rule", input.stress(), ProbabilityPlot.sample(this::predicted), input.measured());
    }

    private List<@Nullable String> row(int percent) {
        double probability = percent / 100.0;
        List<@Nullable String> row = new ArrayList<>();
        row.add("B" + percent);
        parts(predicted(probability)).forEach(life -> row.add(BLifeText.cycles(life)));
        if (measured != null) {
            row.add(BLifeText.cycles(measured.bLife(probability)));
            row.add(percent(ratioPct(probability)));
        }
        if (input.cycles() != null) {
            parts(consumed(probability)).forEach(part -> row.add(percent(part == null ? null : 100 * part)));
        }
        return row;
    }

    private @Nullable Estimate predicted(double probability) {
        return input.miner().predict(input.stress(), probability).cycles();
    }

    private @Nullable Estimate consumed(double probability) {
        Long cycles = input.cycles();
        return cycles == null
                ? null
                : input.miner().consumption(input.stress(), cycles, probability).fraction();
    }

    private long uncoveredCycles(long cycles) {
        return input.miner().consumption(input.stress(), cycles, 0.1).uncoveredCycles();
    }

    private @Nullable Double ratioPct(double probability) {
        Estimate life = predicted(probability);
        return measured == null || life == null ? null : 100 * measured.bLife(probability) / life.value();
    }

    private static List<@Nullable Double> parts(@Nullable Estimate estimate) {
        List<@Nullable Double> parts = new ArrayList<>();
        parts.add(estimate == null ? null : estimate.value());
        parts.add(estimate == null ? null : estimate.lower());
        parts.add(estimate == null ? null : estimate.upper());
        return parts;
    }

    private static @Nullable String percent(@Nullable Double value) {
        return value == null
                ? null
                : String.format(Locale.ROOT, value < 1e6 && value >= 0.1 ? "%.1f %%" : "%.2e %%", value);
    }
}
