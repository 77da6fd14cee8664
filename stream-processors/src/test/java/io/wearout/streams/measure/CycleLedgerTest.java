package io.wearout.streams.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CycleLedgerTest {
    private static final int COUNT = 20_000;
    /** Every third cycle. */
    private static final CycleLedger LEDGER = fill(COUNT);

    @Test
    void aLongLogSentAgainFromItsStartIsARepeat() {
        assertThat(resend(1, -1)).isEmpty();
    }

    @Test
    void oneChangedCycleInAnOldLogIsFound() {
        assertThat(resend(1, 5000)).singleElement().asString().contains("conflicts");
    }

    @Test
    void theLastThousandCyclesAreKnownOneByOne() {
        assertThat(resend(COUNT - 1000, -1)).isEmpty();
        assertThat(LEDGER.recall(3L * COUNT - 301, 0).refusal()).contains("came after later cycles");
    }

    @Test
    void anOldCycleThatCannotBeCheckedIsNeverPassedOver() {
        for (long cycle = 1; cycle < 3L * COUNT; cycle += 7) {
            assertThat(LEDGER.recall(cycle, -5).refusal()).isNotNull();
        }
    }

    @Test
    void itDoesNotGrowWithAge() {
        CycleLedger older = fill(10 * COUNT);
        assertThat(older.history().blocks()).hasSameSizeAs(LEDGER.history().blocks());
        assertThat(older.history().exact().cycles())
                .hasSameSizeAs(LEDGER.history().exact().cycles());
    }

    private static List<String> resend(int from, int changed) {
        List<String> refusals = new ArrayList<>();
        CycleLedger ledger = LEDGER;
        for (int i = from; i <= COUNT; i++) {
            CycleLedger.Verdict verdict = ledger.recall(3L * i, i == changed ? 0 : 31 * i);
            ledger = verdict.ledger();
            Optional.ofNullable(verdict.refusal()).ifPresent(refusals::add);
        }
        return refusals;
    }

    private static CycleLedger fill(int count) {
        CycleLedger ledger = CycleLedger.EMPTY;
        for (int i = 1; i <= count; i++) {
            ledger = ledger.add(3L * i, 31 * i);
        }
        return ledger;
    }
}
