package io.wearout.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Invented tests whose right results are plain to see. */
public final class SummaryLogs {
    private SummaryLogs() {}

    /** Writes a plan at 120 K, and returns its folder. */
    public static Path plan(Path parent, String bench) throws IOException {
        Path folder = Files.createDirectories(parent.resolve(bench));
        Files.writeString(folder.resolve("plan.yaml"), """
                bench: %s
                test: t
                device_type: igbt
                stress:
                  - {from_cycle: 0, delta_tj_k: 120, tj_min_c: 25, t_on_s: 0.625, t_off_s: 1.875}
                """.formatted(bench));
        return folder;
    }

    /** Writes the log of a device whose Vce,on jumps by 10 % at its life. */
    public static Path log(Path folder, String device, int cycles, int life) throws IOException {
        return Files.writeString(
                folder.resolve(device + ".csv"),
                IntStream.rangeClosed(1, cycles)
                        .mapToObj(cycle -> cycle + "," + (cycle < life ? "2.0" : "2.2") + ",145,25,60\n")
                        .collect(Collectors.joining("", "cycle,vce_on_v,tj_max_c,tj_min_c,current_a\n", "")));
    }
}
