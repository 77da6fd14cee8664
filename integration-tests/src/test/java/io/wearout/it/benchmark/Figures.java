package io.wearout.it.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wearout.reliability.Numbers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The benchmark's results. A slash in a name nests it in the JSON. */
final class Figures {
    private final Map<String, Double> values = new LinkedHashMap<>();
    private final Map<String, String> goals = new HashMap<>();

    static double median(double... values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    void put(String name, double value) {
        values.put(name, value);
    }

    void atLeast(String name, double value, double goal) {
        put(name, value);
        goals.put(name, (value >= goal ? "meets" : "MISSES") + " the goal of at least " + text(goal));
    }

    void atMost(String name, double value, double goal) {
        put(name, value);
        goals.put(name, (value <= goal ? "meets" : "MISSES") + " the goal of at most " + text(goal));
    }

    String json() {
        ObjectNode root = new ObjectMapper().createObjectNode();
        values.forEach((name, value) -> {
            int slash = name.lastIndexOf('/');
            (slash < 0 ? root : root.withObject("/" + name.substring(0, slash))).put(name.substring(slash + 1), value);
        });
        return root.toPrettyString();
    }

    String table() {
        return values.entrySet().stream()
                .map(each -> String.format(
                                "%-48s %10s  %s",
                                each.getKey(), text(each.getValue()), goals.getOrDefault(each.getKey(), ""))
                        .stripTrailing())
                .collect(Collectors.joining("\n"));
    }

    private static String text(double value) {
        return Numbers.significant(value, 3);
    }
}
