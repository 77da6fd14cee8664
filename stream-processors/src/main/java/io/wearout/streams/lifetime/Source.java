package io.wearout.streams.lifetime;

import io.wearout.avro.CohortFit;
import io.wearout.avro.LevelSource;
import io.wearout.reliability.Labelled;
import io.wearout.reliability.miner.LevelLife;
import io.wearout.reliability.stress.StressLevel;
import io.wearout.reliability.wear.Criterion;
import io.wearout.reliability.weibull.Estimate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;

/**
 * The life at one level for one criterion, and what it rests on.
 *
 * @param cohorts the maximum-likelihood records of the cohorts whose devices went into it
 */
record Source(
        Kind kind,
        StressLevel level,
        Criterion criterion,
        LevelLife life,
        List<CohortFit> cohorts,
        List<String> cautions) {
    enum Kind implements Labelled {
        COHORT,
        LIFE_STRESS,
        MODEL;

        @Override
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Every device asks for the same few B lives, so each is worked out once. */
    static LevelLife remembering(String name, DoubleFunction<Estimate> bLife) {
        Map<Double, Estimate> known = new HashMap<>();
        return new LevelLife(name, probability -> known.computeIfAbsent(probability, bLife::apply));
    }

    static List<LevelSource> describe(List<Source> sources) {
        return sources.stream()
                .map(source -> new LevelSource(
                        source.level.deltaTjK(),
                        source.level.tjMinC(),
                        source.level.tOnS(),
                        source.criterion.label(),
                        source.kind.label(),
                        source.life.name()))
                .distinct()
                .toList();
    }

    /** The keys on {@code fits} of those that are a cohort's own fit. */
    static List<String> cohortKeys(List<Source> sources) {
        return sources.stream()
                .filter(source -> source.kind == Kind.COHORT)
                .map(source -> source.life.name())
                .distinct()
                .toList();
    }

    static boolean anySimulated(List<Source> sources) {
        return sources.stream().flatMap(source -> source.cohorts.stream()).anyMatch(CohortFit::getSimulated);
    }
}
