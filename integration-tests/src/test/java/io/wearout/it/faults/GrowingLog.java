package io.wearout.it.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/** A bench that is still writing: it copies a finished log bit by bit, with no regard for the ends of lines. */
final class GrowingLog {
    private final byte[] whole;
    private final Path copy;
    private int written;

    /** Starts the test's folder anew in another place, with its plan alone. */
    GrowingLog(Path test, Path folder) throws IOException {
        Path log = test.resolve(Files.exists(test.resolve("samples.csv")) ? "samples.csv" : "summary.csv");
        whole = Files.readAllBytes(log);
        copy = Files.createDirectories(folder).resolve(log.getFileName());
        Files.copy(test.resolve("plan.yaml"), folder.resolve("plan.yaml"));
    }

    Path folder() {
        return copy.getParent();
    }

    synchronized void grow(double share) {
        int more = (int) Math.min(whole.length - written, Math.ceil(share * whole.length));
        try {
            Files.write(
                    copy,
                    Arrays.copyOfRange(whole, written, written + more),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        written += more;
    }
}
