package io.wearout.agent.cli;

import io.wearout.agent.log.TestFolder;
import io.wearout.agent.publish.Publisher;
import io.wearout.schemas.Cluster;
import io.wearout.schemas.Topic;
import io.wearout.schemas.TopicAdmin;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wearout agent}. */
@Command(
        name = "agent",
        description = {
            "Publishes a test's logs.",
            "Cycles that were published before are counted once, so it can be run again as the logs grow. With no cluster named, it publishes to 'wearout up' on this computer."
        })
public final class AgentCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @Parameters(paramLabel = "TEST_DIR", description = "The folder with plan.yaml and the logs.")
    private Path testFolder;

    @Option(
            names = "--end",
            description =
                    "The test is over: devices that have not failed become suspensions, and a crossing in a log's last cycles counts.")
    private boolean end;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public Integer call() {
        TestFolder folder = TestFolder.open(testFolder);
        Cluster cluster = clusterOptions.namedOrLocal();
        TopicAdmin.prepare(cluster);
        try (Progress progress = Progress.on(spec.commandLine().getErr());
                Publisher publisher = new Publisher(cluster)) {
            Publishing.publish(folder, end, publisher, progress);
            publisher.flush();
            progress.print(
                    spec.commandLine().getOut(),
                    String.format(
                            Locale.ROOT,
                            "Published %,d events to %s; rejected %,d.",
                            publisher.events(),
                            cluster.topics().name(Topic.BENCH_EVENTS),
                            publisher.rejections()));
            return Exit.afterRejecting(publisher.rejections());
        }
    }
}
