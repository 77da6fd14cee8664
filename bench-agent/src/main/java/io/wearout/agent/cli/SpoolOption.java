package io.wearout.agent.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names an agent's spool. */
final class SpoolOption {
    @Option(
            names = "--spool",
            paramLabel = "DIR",
            description =
                    "Where a running agent keeps events until Kafka has them, and its state (default: TEST_DIR/.spool).")
    private @Nullable Path folder;

    boolean isGiven() {
        return folder != null;
    }

    Path of(Path testFolder) {
        return folder != null ? folder : testFolder.resolve(".spool");
    }
}
