package io.wearout.agent.spool;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** A spool's files, held by one agent. Nothing is renamed, and no open file is deleted, since Windows forbids that. */
final class SpoolFolder implements AutoCloseable {
    /** A place between two frames. */
    record Position(long segment, long offset) {}

    private final Path folder;
    private final FileChannel lock;

    private SpoolFolder(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /** Null if another agent holds it. */
    static @Nullable SpoolFolder take(Path folder) throws IOException {
        Files.createDirectories(folder);
        FileChannel lock =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean taken;
        try {
            taken = lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            taken = false;
        }
        if (!taken) {
            lock.close();
        }
        return taken ? new SpoolFolder(folder, lock) : null;
    }

    Path path() {
        return folder;
    }

    Path segment(long number) {
        return folder.resolve(String.format(Locale.ROOT, "%012d.segment", number));
    }

    /** Each segment's size, by its number. */
    NavigableMap<Long, Long> segments() throws IOException {
        TreeMap<Long, Long> sizes = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                String name = String.valueOf(file.getFileName());
                if (name.matches("\\d{12}\\.segment")) {
                    sizes.put(Long.valueOf(name.substring(0, 12)), Files.size(file));
                }
            }
        }
        return sizes;
    }

    /** Without a sound note, everything that is still there is sent again. */
    Position acknowledged() throws IOException {
        Path file = folder.resolve("acknowledged");
        ByteBuffer note = ByteBuffer.wrap(Files.exists(file) ? Files.readAllBytes(file) : new byte[0]);
        Position position = note.limit() < 16 ? new Position(0, 0) : new Position(note.getLong(0), note.getLong(8));
        return note.equals(note(position)) ? position : new Position(0, 0);
    }

    void acknowledge(Position position) throws IOException {
        try (FileChannel file =
                FileChannel.open(folder.resolve("acknowledged"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            file.write(note(position), 0);
            file.force(true);
        }
    }

    /** Makes a new file's name durable, where the system has a way to. */
    void sync() {
        try (FileChannel directory = FileChannel.open(folder)) {
            directory.force(true);
        } catch (IOException e) {
            // Windows opens no folder, and stores a file's name with the file.
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static ByteBuffer note(Position position) {
        ByteBuffer note = ByteBuffer.allocate(20).putLong(position.segment()).putLong(position.offset());
        CRC32C crc = new CRC32C();
        crc.update(note.array(), 0, 16);
        return note.putInt((int) crc.getValue()).flip();
    }
}
