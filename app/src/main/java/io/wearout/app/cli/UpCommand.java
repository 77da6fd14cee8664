package io.wearout.app.cli;

import io.wearout.agent.cli.ClusterOptions;
import io.wearout.agent.cli.Exit;
import io.wearout.agent.cli.Progress;
import io.wearout.app.pipeline.News;
import io.wearout.app.pipeline.Pipeline;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wearout up}. */
@Command(
        name = "up",
        description = {
            "Runs the pipeline as a service, until it is stopped.",
            "It starts its own Kafka broker and schema registry on loopback, unless given --bootstrap-server and --registry."
        })
final class UpCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder for the topics and all state (default: ${DEFAULT-VALUE}).")
    private Path data = Path.of("wearout-data");

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            description = "The embedded broker's port, or 0 for a free one (default: ${DEFAULT-VALUE}).")
    private int kafkaPort = ClusterOptions.KAFKA_PORT;

    @Option(
            names = "--registry-port",
            paramLabel = "PORT",
            description = "The embedded registry's port, or 0 for a free one (default: ${DEFAULT-VALUE}).")
    private int registryPort = ClusterOptions.REGISTRY_PORT;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        try (Progress progress = Progress.on(spec.commandLine().getErr());
                Pipeline pipeline =
                        new Pipeline(new Pipeline.Place(clusterOptions, data, kafkaPort, registryPort), progress);
                News news = new News(pipeline.cluster(), progress, out)) {
            pipeline.serve(progress, out, news);
        }
        return Exit.DONE;
    }
}
