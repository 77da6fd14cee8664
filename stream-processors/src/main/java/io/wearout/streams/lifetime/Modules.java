package io.wearout.streams.lifetime;

import static java.util.Objects.requireNonNullElse;

import io.wearout.schemas.DeviceKey;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reduces the chips of each module to one member, so that a module counts once in a fit. */
final class Modules {
    /** The first failure ends a module. Without one, it is known to have lived as long as all its chips are. */
    private static final Comparator<Member> DECIDES = Comparator.comparing((Member chip) -> chip.failure() == null)
            .thenComparingLong(Member::cycles)
            .thenComparing(Member::unconfirmed)
            .thenComparingDouble(chip -> -requireNonNullElse(chip.snapshot().getEffectiveDeltaTjK(), 0.0))
            .thenComparing(Member::key);

    /** A module's cohort must not depend on which chip fails, so its stress is that of its most stressed chip. */
    private static final Comparator<Member> MOST_STRESSED = Comparator.comparingDouble(
                    (Member chip) -> -chip.schedule().steps().get(0).level().deltaTjK())
            .thenComparing(Member::key);

    private Modules() {}

    /** In order of key, whatever the order of the members. A device in no module stays as it is. */
    static List<Member> reduce(Collection<Member> members) {
        List<Member> units = new ArrayList<>();
        Map<DeviceKey, List<Member>> modules = new TreeMap<>();
        for (Member member : members) {
            String module = member.snapshot().getSetup().getModule();
            if (module == null || module.isBlank()) {
                units.add(member);
            } else {
                modules.computeIfAbsent(
                                new DeviceKey(member.key().bench(), member.key().test(), module),
                                key -> new ArrayList<>())
                        .add(member);
            }
        }
        modules.forEach((key, chips) -> {
            Member decides = Collections.min(chips, DECIDES);
            Member stressed = Collections.min(chips, MOST_STRESSED);
            units.add(new Member(
                    key,
                    stressed.strategy(),
                    stressed.schedule(),
                    decides.failure(),
                    stressed.model(),
                    decides.snapshot()));
        });
        units.sort(Comparator.comparing(Member::key));
        return units;
    }
}
