package io.wearout.streams.prognosis;

import static java.util.Objects.requireNonNullElse;

import io.wearout.avro.CycleResult;
import io.wearout.avro.EndOfLife;
import io.wearout.reliability.alert.DeviceWatch;
import io.wearout.reliability.alert.Finding;
import io.wearout.reliability.alert.Observation;
import io.wearout.reliability.alert.Reasons;
import io.wearout.reliability.alert.Rule;
import io.wearout.reliability.wear.Criterion;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a device's cycles have led to.
 *
 * @param liveSince the first of the live cycles with which the log ends, or null if it ends in history
 * @param standing the alerts of its rules that no later cycle has cleared
 * @param failure the confirmed end of its life
 */
record Log(
        long lastCycle,
        @Nullable Long liveSince,
        DeviceWatch watch,
        List<Notice> standing,
        @Nullable Notice failure) {
    static final Log START = new Log(-1, null, DeviceWatch.START, List.of(), null);

    /** Adds the alerts that this cycle clears to {@code cleared}. */
    Log next(CycleResult cycle, Setup setup, List<Notice> cleared) {
        long number = cycle.getCycle();
        Long since = cycle.getLive() ? requireNonNullElse(liveSince, number) : null;
        if (failure != null) {
            return new Log(number, since, watch, standing, failure);
        }
        if (cycle.getEndOfLife() != null) {
            return new Log(
                    number,
                    since,
                    watch,
                    standing,
                    endOfLife(cycle.getEndOfLife(), setup.simulated(), cycle.getLive()));
        }
        Observation seen = new Observation(
                number,
                cycle.getVceOnRisePct(),
                cycle.getZthRisePct(),
                cycle.getTjMaxC(),
                cycle.getDeltaTjK(),
                cycle.getJudgedVoltage(),
                cycle.getFlags());
        List<Finding> findings = new ArrayList<>(0);
        DeviceWatch next = watch.next(seen, setup.plan(), findings::add);
        List<Notice> now = findings.isEmpty() ? standing : new ArrayList<>(standing);
        for (Finding finding : findings) {
            if (finding.raised()) {
                now.add(Notice.of(finding.rule(), number, finding.words(), setup.simulated(), cycle.getLive()));
            } else {
                now.stream()
                        .filter(notice -> notice.rule() == finding.rule())
                        .forEach(notice -> cleared.add(notice.resolved(finding.words())));
                now.removeIf(notice -> notice.rule() == finding.rule());
            }
        }
        return new Log(number, since, next, now, null);
    }

    Log withWatch(DeviceWatch other) {
        return new Log(lastCycle, liveSince, other, standing, failure);
    }

    static Notice endOfLife(EndOfLife end, boolean simulated, boolean live) {
        String precursor =
                end.getCriterion().equals(Criterion.ZTH.label()) ? end.getCriterion() : end.getJudgedVoltage();
        return Notice.of(
                Rule.END_OF_LIFE,
                end.getCycle(),
                Reasons.endOfLife(precursor, end.getRisePct(), end.getCycle(), end.getConfirmed()),
                simulated,
                live);
    }
}
