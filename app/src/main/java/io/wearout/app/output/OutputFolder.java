package io.wearout.app.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearout.agent.InputException;
import io.wearout.avro.Bounded;
import io.wearout.avro.CohortFit;
import io.wearout.avro.ConverterState;
import io.wearout.avro.CycleResult;
import io.wearout.avro.DeviceSnapshot;
import io.wearout.avro.EndOfLife;
import io.wearout.avro.LifeConsumption;
import io.wearout.avro.TransientResult;
import io.wearout.reliability.Numbers;
import io.wearout.schemas.Cluster;
import io.wearout.schemas.DeviceKey;
import io.wearout.schemas.Topic;
import io.wearout.schemas.TopicReader;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The folder of result files. Each file appears whole or not at all. Columns may be added at the end only. */
public final class OutputFolder {
    private static final int SORT_BYTES = 32 << 20;

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final Path folder;

    /** Creates the folder, so that a path that will not do is known before the work. */
    public OutputFolder(Path folder) {
        this.folder = folder;
        try {
            Files.delete(Files.createTempFile(Files.createDirectories(folder), ".probe", ".tmp"));
        } catch (IOException e) {
            throw new InputException(
                    "cannot write the results to " + folder + " (" + e
                            + "); give --out a folder that can be written to",
                    e);
        }
    }

    public void write(Cluster cluster, Outcome outcome, Attachment attachment) {
        writeCycles(cluster, attachment);
        writeTransients(cluster, attachment);
        write(
                "devices.csv",
                "bench,test,device,status,cycles,criterion,last_good_cycle,effective_delta_tj_k,life_consumed_b10,life_consumed_b25,"
                        + "life_consumed_b50,life_consumed_b75,uncovered_cycles,confirmed,judged_voltage,device_type,simulated,cautions,life_sources,"
                        + "module,vce_steps,last_step_cycle,drift_k,recalibrate_since_cycle,verdict,verdict_cycle",
                outcome.devices(),
                device -> row(device, outcome.consumption().get(Outcome.key(device))));
        write(
                "fits.csv",
                "device_type,strategy,delta_tj_k,tj_min_c,t_on_s,criterion,method,failures,suspensions,shape,scale,b10,b25,b50,b75,"
                        + "b10_lower,b10_upper,b25_lower,b25_upper,b50_lower,b50_upper,b75_lower,b75_upper,bounds,confidence,simulated,no_fit_reason,cautions",
                outcome.fits(),
                OutputFolder::row);
        write("alerts.csv", PrognosisRows.ALERTS, outcome.alerts(), PrognosisRows::row);
        write("forecasts.csv", PrognosisRows.FORECASTS, outcome.forecasts(), PrognosisRows::row);
        write(
                "rejected.csv",
                "source,position,reason",
                outcome.rejections(),
                rejection -> Csv.row(rejection.getSource(), rejection.getPosition(), rejection.getReason()));
        write(attachment.fileName(), out -> {
            Writer text = new OutputStreamWriter(out, UTF_8);
            attachment.writeTo(text);
            text.flush();
        });
    }

    private void writeTransients(Cluster cluster, Attachment attachment) {
        List<TransientResult> all = new ArrayList<>();
        try (TopicReader<TransientResult> reader = new TopicReader<>(cluster, Topic.TRANSIENTS)) {
            reader.readToEnd((key, result) -> {
                if (result != null) {
                    all.add(result);
                }
            });
        }
        all.sort(Comparator.comparing((TransientResult result) ->
                        new DeviceKey(result.getBench(), result.getTest(), result.getDevice()))
                .thenComparingLong(TransientResult::getCycle));
        all.forEach(attachment::add);
        write(
                "transients.csv",
                "bench,test,device,cycle,power_w,delta_t_k,rth_k_per_w,first_cycle,rth_rise_pct,grew_from_k_per_w,grew_to_k_per_w,cautions",
                all,
                result -> Csv.row(
                        result.getBench(),
                        result.getTest(),
                        result.getDevice(),
                        result.getCycle(),
                        result.getPowerW(),
                        result.getDeltaTK(),
                        result.getRthKPerW(),
                        result.getFirstCycle(),
                        result.getRthRisePct(),
                        result.getGrewFromKPerW(),
                        result.getGrewToKPerW(),
                        String.join(". ", result.getCautions())));
    }

    private void writeCycles(Cluster cluster, Attachment attachment) {
        write("cycles.csv", out -> {
            out.write(
                    ("bench,test,device,cycle,tj_max_c,tj_min_c,delta_tj_k,vce_on_v,power_w,zth_k_per_w,vce_on_rise_pct,zth_rise_pct,"
                                    + "current_a,t_on_s,vce_ref_v,missing_before,flags\n")
                            .getBytes(UTF_8));
            try (GroupedRows rows = new GroupedRows(folder, SORT_BYTES);
                    TopicReader<CycleResult> reader = new TopicReader<>(cluster, Topic.CYCLES)) {
                reader.readToEnd((key, cycle) -> {
                    if (cycle != null) {
                        rows.add(new DeviceKey(cycle.getBench(), cycle.getTest(), cycle.getDevice()), row(cycle));
                        attachment.add(cycle);
                    }
                });
                rows.writeTo(out);
            }
        });
    }

    private static String row(CycleResult cycle) {
        return Csv.row(
                cycle.getBench(),
                cycle.getTest(),
                cycle.getDevice(),
                cycle.getCycle(),
                cycle.getTjMaxC(),
                cycle.getTjMinC(),
                cycle.getDeltaTjK(),
                cycle.getVceOnV(),
                cycle.getPowerW(),
                cycle.getZthKPerW(),
                cycle.getVceOnRisePct(),
                cycle.getZthRisePct(),
                cycle.getCurrentA(),
                cycle.getTOnS(),
                cycle.getVceRefV(),
                cycle.getMissingBefore(),
                String.join(" ", cycle.getFlags()));
    }

    private static String row(DeviceSnapshot device, @Nullable LifeConsumption life) {
        EndOfLife end = device.getEndOfLife();
        ConverterState chip = device.getConverter();
        List<String> cautions = new ArrayList<>(device.getCautions());
        cautions.addAll(life == null ? List.of() : life.getCautions());
        return Csv.row(
                device.getBench(),
                device.getTest(),
                device.getDevice(),
                device.getStatus(),
                device.getCycles(),
                end == null ? null : end.getCriterion(),
                end == null ? null : end.getLastGoodCycle(),
                device.getEffectiveDeltaTjK(),
                life == null ? null : estimate(life.getConsumedB10()),
                life == null ? null : estimate(life.getConsumedB25()),
                life == null ? null : estimate(life.getConsumedB50()),
                life == null ? null : estimate(life.getConsumedB75()),
                life == null ? null : life.getUncoveredCycles(),
                end == null ? null : end.getConfirmed(),
                device.getJudgedVoltage(),
                device.getSetup().getDeviceType(),
                device.getSetup().getSimulated(),
                String.join(" ", cautions),
                life == null ? null : sources(life),
                device.getSetup().getModule(),
                chip == null ? null : chip.getVceSteps(),
                chip == null ? null : chip.getLastStepCycle(),
                chip == null ? null : chip.getDriftK(),
                chip == null ? null : chip.getRecalibrateSinceCycle(),
                chip == null ? null : chip.getVerdict(),
                chip == null ? null : chip.getVerdictCycle());
    }

    private static String sources(LifeConsumption life) {
        return life.getSources().stream()
                .map(source -> Numbers.plain(source.getDeltaTjK()) + " K: " + source.getKind())
                .distinct()
                .collect(Collectors.joining("; "));
    }

    private static String row(CohortFit fit) {
        List<@Nullable Bounded> lives =
                Arrays.asList(fit.getB10Cycles(), fit.getB25Cycles(), fit.getB50Cycles(), fit.getB75Cycles());
        List<@Nullable Object> cells = new ArrayList<>(Arrays.asList(
                fit.getDeviceType(),
                fit.getStrategy(),
                fit.getDeltaTjK(),
                fit.getTjMinC(),
                fit.getTOnS(),
                fit.getCriterion(),
                fit.getMethod(),
                fit.getFailures(),
                fit.getSuspensions(),
                fit.getShape(),
                fit.getScaleCycles()));
        lives.forEach(life -> cells.add(estimate(life)));
        for (Bounded life : lives) {
            cells.add(life == null ? null : life.getLower());
            cells.add(life == null ? null : life.getUpper());
        }
        Collections.addAll(
                cells,
                fit.getBounds(),
                fit.getConfidence(),
                fit.getSimulated(),
                fit.getNoFitReason(),
                String.join(" ", fit.getCautions()));
        return Csv.row(cells.toArray());
    }

    private static @Nullable Double estimate(@Nullable Bounded value) {
        return value == null ? null : value.getEstimate();
    }

    private <V> void write(String name, String header, List<V> records, Function<V, String> row) {
        write(name, out -> {
            out.write((header + "\n").getBytes(UTF_8));
            for (V record : records) {
                out.write(row.apply(record).getBytes(UTF_8));
            }
        });
    }

    private void write(String name, Content content) {
        Path partial = folder.resolve("." + name + ".tmp");
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
                content.writeTo(out);
                out.close();
                Files.move(partial, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new IllegalStateException("cannot write " + folder.resolve(name) + ": " + e.getMessage(), e);
        }
    }
}
