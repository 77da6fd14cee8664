package io.wearout.agent.table;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Lines that end in LF, CR or both. Unlike a BufferedReader, it bounds their length and tells when the last has no end. */
final class TextLines {
    static final int MOST_CHARS = 1 << 20;

    /** A line that is too long holds only its start. */
    record Line(long number, String text, boolean terminated, boolean tooLong) {}

    private final java.io.Reader in;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder text = new StringBuilder();
    private int next;
    private int end;
    private long number;
    private boolean afterCr;

    TextLines(java.io.Reader in) {
        this.in = in;
    }

    @Nullable
    Line next() throws IOException {
        text.setLength(0);
        while (next < end || fill()) {
            if (afterCr && buffer[next] == '\n') {
                next++;
            }
            afterCr = false;
            int start = next;
            while (next < end && buffer[next] != '\n' && buffer[next] != '\r') {
                next++;
            }
            if (text.length() <= MOST_CHARS) {
                text.append(buffer, start, next - start);
            }
            if (next < end) {
                afterCr = buffer[next++] == '\r';
                return line(true);
            }
        }
        return text.isEmpty() ? null : line(false);
    }

    private Line line(boolean terminated) {
        boolean tooLong = text.length() > MOST_CHARS;
        return new Line(++number, tooLong ? text.substring(0, 100) : text.toString(), terminated, tooLong);
    }

    private boolean fill() throws IOException {
        next = 0;
        end = Math.max(0, in.read(buffer));
        return end > 0;
    }
}
