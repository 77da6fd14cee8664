package io.wearout.streams.lifetime;

import static java.util.Objects.requireNonNull;

import io.wearout.avro.CohortFit;
import io.wearout.reliability.miner.LevelLife;
import io.wearout.reliability.miner.Miner;
import io.wearout.reliability.stress.Strategy;
import io.wearout.reliability.stress.StressLevel;
import io.wearout.reliability.wear.Criterion;
import io.wearout.reliability.weibull.Bounds;
import io.wearout.reliability.weibull.Estimate;
import io.wearout.reliability.weibull.Fit;
import io.wearout.reliability.weibull.Life;
import io.wearout.reliability.weibull.LikelihoodFit;
import io.wearout.reliability.weibull.RankFit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** All fits of one device type, as records and as the lives that Miner's rule uses. */
final class Fits {
    private record Mechanism(Strategy strategy, Criterion criterion) {}

    private final SortedMap<String, CohortFit> records = new TreeMap<>();
    private final Map<Mechanism, Map<StressLevel, LevelLife>> lives = new HashMap<>();

    Fits(List<Member> members) {
        for (Cohort cohort : Cohort.of(members)) {
            for (Criterion criterion : Criterion.values()) {
                List<Life> observed = cohort.lives(criterion);
                add(cohort.describe(criterion, "rank", RankFit.of(observed), "prediction", RankFit.PAPER_CONFIDENCE));
                Fit fit = LikelihoodFit.of(observed);
                String key = add(cohort.describe(criterion, "mle", fit, Bounds.FISHER.label(), BLives.CONFIDENCE));
                if (fit instanceof Fit.Found found) {
                    lives.computeIfAbsent(new Mechanism(cohort.strategy(), criterion), mechanism -> new HashMap<>())
                            .put(cohort.level(), levelLife(key, found));
                }
            }
        }
    }

    SortedMap<String, CohortFit> records() {
        return records;
    }

    List<CohortFit> named(List<String> keys) {
        return keys.stream().map(key -> requireNonNull(records.get(key))).toList();
    }

    Miner miner(Strategy strategy, Criterion criterion) {
        Map<StressLevel, LevelLife> known = lives.getOrDefault(new Mechanism(strategy, criterion), Map.of());
        return new Miner(level -> Optional.ofNullable(known.get(level)));
    }

    private String add(CohortFit fit) {
        String key = Cohort.key(fit);
        records.put(key, fit);
        return key;
    }

    /** Every device asks for the same few B lives, so each is worked out once. */
    private static LevelLife levelLife(String key, Fit.Found fit) {
        Map<Double, Estimate> known = new HashMap<>();
        return new LevelLife(
                key, probability -> known.computeIfAbsent(probability, p -> fit.bLife(p, BLives.CONFIDENCE)));
    }
}
