package io.wearout.reliability.rul;

import io.wearout.reliability.wear.Criterion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What was learnt from finished tests, and the method that is to use it. Immutable; share one among devices. */
public final class RulModel {
    private final Method method;
    private final List<Experience> experiences;

    RulModel(Method method, List<Experience> experiences) {
        this.method = method;
        this.experiences = List.copyOf(experiences);
    }

    public Method method() {
        return method;
    }

    /** Lives and traces hold only for the threshold at which they ended. */
    @Nullable
    Experience experience(Criterion criterion, double thresholdPct) {
        return experiences.stream()
                .filter(each -> each.criterion() == criterion && each.thresholdPct() == thresholdPct)
                .findFirst()
                .orElse(null);
    }
}
