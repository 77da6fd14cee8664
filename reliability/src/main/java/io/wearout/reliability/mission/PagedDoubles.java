package io.wearout.reliability.mission;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** A growing array whose pages the caller supplies, so that they can lie outside the heap. */
public final class PagedDoubles {
    private static final int PAGE = 1 << 19;

    private final IntFunction<DoubleBuffer> allocator;
    private final List<DoubleBuffer> pages = new ArrayList<>();

    public PagedDoubles(IntFunction<DoubleBuffer> allocator) {
        this.allocator = allocator;
    }

    public double get(long index) {
        return pages.get((int) (index / PAGE)).get((int) (index % PAGE));
    }

    public void set(long index, double value) {
        while (index / PAGE >= pages.size()) {
            pages.add(allocator.apply(PAGE));
        }
        pages.get((int) (index / PAGE)).put((int) (index % PAGE), value);
    }
}
