package io.wearout.streams.lifetime;

import io.wearout.avro.CohortFit;
import io.wearout.avro.LifeConsumption;
import io.wearout.reliability.miner.Consumption;
import io.wearout.reliability.wear.Criterion;
import io.wearout.reliability.weibull.Estimate;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A device's life consumption: Miner's rule for each criterion, of which the largest is shown. */
final class Consumptions {
    private record Candidate(Criterion criterion, Consumption consumption) {
        double rank() {
            Estimate fraction = consumption.fraction();
            return fraction == null ? -1 : fraction.value();
        }
    }

    private Consumptions() {}

    static LifeConsumption of(Member member, Fits fits) {
        List<Candidate> largest = BLives.each(probability -> Stream.of(Criterion.values())
                .map(criterion -> candidate(member, fits, criterion, probability))
                .reduce((first, second) -> second.rank() > first.rank() ? second : first)
                .orElseThrow());
        Candidate atB10 = largest.get(0);
        List<String> used = largest.stream()
                .flatMap(each -> each.consumption().sources().stream())
                .distinct()
                .toList();
        long uncovered = largest.stream()
                .mapToLong(each -> each.consumption().uncoveredCycles())
                .max()
                .orElseThrow();

        Set<String> cautions = Cautions.onMiner(fits.named(used), !member.simulated());
        if (uncovered > 0) {
            cautions.add(uncovered
                    + " cycles ran at a stress with no fit yet: their damage is unknown, and is not included");
        }
        if (largest.stream().anyMatch(each -> each.criterion() != atB10.criterion())) {
            cautions.add(Cautions.criteriaCross());
        }
        Criterion failure = member.failure();
        if (failure != null
                && !used.isEmpty()
                && failure != atB10.criterion()
                && candidate(member, fits, failure, BLives.B10).consumption().uncoveredCycles() > 0) {
            cautions.add("the device failed by " + failure.label() + ", whose fits do not cover all its cycles");
        }

        LifeConsumption record = new LifeConsumption();
        record.setBench(member.key().bench());
        record.setTest(member.key().test());
        record.setDevice(member.key().device());
        record.setDeviceType(member.deviceType());
        record.setCycles(member.cycles());
        record.setCriterion(used.isEmpty() ? null : atB10.criterion().label());
        record.setConsumedB10(BLives.bounded(atB10.consumption().fraction()));
        record.setConsumedB25(BLives.bounded(largest.get(1).consumption().fraction()));
        record.setConsumedB50(BLives.bounded(largest.get(2).consumption().fraction()));
        record.setConsumedB75(BLives.bounded(largest.get(3).consumption().fraction()));
        record.setUncoveredCycles(uncovered);
        record.setFits(used);
        record.setCautions(List.copyOf(cautions));
        record.setSimulated(member.simulated() || fits.named(used).stream().anyMatch(CohortFit::getSimulated));
        return record;
    }

    private static Candidate candidate(Member member, Fits fits, Criterion criterion, double probability) {
        return new Candidate(
                criterion,
                fits.miner(member.strategy(), criterion).consumption(member.schedule(), member.cycles(), probability));
    }
}
