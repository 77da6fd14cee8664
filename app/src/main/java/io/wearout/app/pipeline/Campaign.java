package io.wearout.app.pipeline;

import io.wearout.agent.cli.Progress;
import io.wearout.agent.publish.Publisher;
import io.wearout.agent.simulation.SimulatedBench;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** Runs simulated benches side by side, a period of each in turn, until all of their tests are over. */
public final class Campaign {
    private static final int PERIODS_BETWEEN_NEWS = 20;

    private Campaign() {}

    public static void run(List<SimulatedBench> benches, Pipeline pipeline, Progress progress, News news) {
        List<SimulatedBench> running = new ArrayList<>(benches);
        AtomicLong periods = new AtomicLong();
        pipeline.awaitRunning();
        try (Publisher publisher = new Publisher(pipeline.cluster())) {
            progress.show(() -> String.format(
                    Locale.ROOT, "Simulating cycle %,d; %,d events published", periods.get(), publisher.events()));
            while (!running.isEmpty()) {
                running.removeIf(bench -> !bench.step(publisher));
                if (periods.incrementAndGet() % PERIODS_BETWEEN_NEWS == 0) {
                    pipeline.check();
                    news.print();
                }
            }
        }
        pipeline.awaitProcessed(progress, news::print);
        news.catchUp();
    }
}
