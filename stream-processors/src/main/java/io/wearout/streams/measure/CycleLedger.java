package io.wearout.streams.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Remembers, in bounded space, which cycles were counted and with what content, to tell a repeat from a conflict.
 *
 * <p>The last thousand cycles are known one by one. Older ones are known by blocks, each with a sum of fingerprints,
 * which is enough to check a log that is sent again from its start. An old cycle that cannot be checked is refused, not
 * passed over, since it might be one that was never counted.
 *
 * @param tail the newest cycles, which move to the history in batches so that the history is seldom stored
 * @param resend how far a block has been sent again
 */
record CycleLedger(History history, Entries tail, @Nullable Block resend) {
    static final CycleLedger EMPTY = new CycleLedger(new History(List.of(), Entries.NONE), Entries.NONE, null);

    private static final int TAIL = 32;
    private static final int EXACT = 1024;
    private static final int BLOCKS = 64;

    record History(List<Block> blocks, Entries exact) {}

    /** Cycles in rising order, each with its fingerprint. */
    @SuppressWarnings("ArrayRecordComponent") // Boxed, ten thousand devices would not fit the heap.
    record Entries(long[] cycles, int[] prints) {
        static final Entries NONE = new Entries(new long[0], new int[0]);

        Entries plus(Entries later) {
            Entries all = range(0, cycles.length + later.cycles.length);
            System.arraycopy(later.cycles, 0, all.cycles, cycles.length, later.cycles.length);
            System.arraycopy(later.prints, 0, all.prints, cycles.length, later.cycles.length);
            return all;
        }

        Entries range(int from, int to) {
            return new Entries(Arrays.copyOfRange(cycles, from, to), Arrays.copyOfRange(prints, from, to));
        }
    }

    /** A run of counted cycles. */
    record Block(long first, int firstPrint, long last, int lastPrint, long count, long sum) {
        static Block of(long cycle, int print) {
            return new Block(cycle, print, cycle, print, 1, print);
        }

        Block plus(Block later) {
            return new Block(first, firstPrint, later.last, later.lastPrint, count + later.count, sum + later.sum);
        }
    }

    /** The ledger after an old cycle, and why that cycle is refused unless it is a true repeat. */
    record Verdict(CycleLedger ledger, @Nullable String refusal) {}

    /** Takes a cycle that is later than all before. */
    CycleLedger add(long cycle, int print) {
        Entries longer = tail.plus(new Entries(new long[] {cycle}, new int[] {print}));
        return longer.cycles().length < TAIL
                ? new CycleLedger(history, longer, resend)
                : new CycleLedger(fold(longer), Entries.NONE, resend);
    }

    /** Looks up a cycle that is not later than the newest. */
    Verdict recall(long cycle, int print) {
        for (Entries entries : List.of(tail, history.exact())) {
            int index = Arrays.binarySearch(entries.cycles(), cycle);
            if (index >= 0) {
                return compare(cycle, print, entries.prints()[index]);
            }
        }
        for (Block block : history.blocks()) {
            if (cycle >= block.first() && cycle <= block.last()) {
                return recallIn(block, cycle, print);
            }
        }
        return new Verdict(
                this,
                "cycle " + cycle + " came after later cycles of this device; it counts as stress, but has no result");
    }

    private Verdict recallIn(Block block, long cycle, int print) {
        if (cycle == block.first()) {
            return print == block.firstPrint()
                    ? new Verdict(new CycleLedger(history, tail, Block.of(cycle, print)), null)
                    : compare(cycle, print, block.firstPrint());
        }
        if (resend != null && cycle == resend.last()) {
            return compare(cycle, print, resend.lastPrint());
        }
        if (resend == null || resend.first() != block.first() || cycle < resend.last()) {
            return cycle == block.last()
                    ? compare(cycle, print, block.lastPrint())
                    : new Verdict(
                            this,
                            "cycle " + cycle
                                    + " came after much later cycles of this device, and is too old to compare with what was counted; the earlier results stand");
        }
        Block sent = resend.plus(Block.of(cycle, print));
        boolean differs = cycle == block.last() && !sent.equals(block);
        return new Verdict(
                new CycleLedger(history, tail, sent),
                differs
                        ? "cycles " + block.first() + " to " + block.last()
                                + " came again, and at least one of them conflicts with what was counted; the earlier results stand"
                        : null);
    }

    private Verdict compare(long cycle, int print, int counted) {
        return new Verdict(
                this,
                print == counted
                        ? null
                        : "cycle " + cycle + " conflicts with an earlier record of that cycle, whose results stand");
    }

    private History fold(Entries newest) {
        Entries all = history.exact().plus(newest);
        int over = all.cycles().length - EXACT;
        if (over <= 0) {
            return new History(history.blocks(), all);
        }
        Block oldest = Block.of(all.cycles()[0], all.prints()[0]);
        for (int i = 1; i < over; i++) {
            oldest = oldest.plus(Block.of(all.cycles()[i], all.prints()[i]));
        }
        List<Block> blocks = new ArrayList<>(history.blocks());
        blocks.add(oldest);
        if (blocks.size() > BLOCKS) {
            int smallest = 0;
            for (int i = 1; i + 1 < blocks.size(); i++) {
                if (pairCount(blocks, i) < pairCount(blocks, smallest)) {
                    smallest = i;
                }
            }
            Block later = blocks.remove(smallest + 1);
            blocks.set(smallest, blocks.get(smallest).plus(later));
        }
        return new History(blocks, all.range(over, over + EXACT));
    }

    private static long pairCount(List<Block> blocks, int index) {
        return blocks.get(index).count() + blocks.get(index + 1).count();
    }
}
